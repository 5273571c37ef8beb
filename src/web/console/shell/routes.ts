import {
  ApartmentOutlined,
  AuditOutlined,
  CloudServerOutlined,
  CompassOutlined,
  EnvironmentOutlined,
  EyeOutlined,
  FileProtectOutlined,
  HomeOutlined,
  LoginOutlined,
  ProjectOutlined,
  SettingOutlined,
  TeamOutlined,
  UserOutlined,
} from "@ant-design/icons";
import { type ComponentType, lazy } from "react";
import type { Text } from "../texts/translate.js";

/** A page whose script is fetched when it is first opened. */
function page<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  return lazy(async () => ({ default: (await load())[name] as ComponentType }));
}

export const ROUTES: Record<string, ComponentType> = {
  "/": page(() => import("../pages/home/home.js"), "Home"),
  "/identity-providers": page(() => import("../pages/identity-providers/identity-providers.js"), "IdentityProviders"),
  "/identity-providers/:id/:tab?": page(
    () => import("../pages/identity-providers/identity-providers.js"),
    "IdentityProviderDetails",
  ),
};

export interface MenuEntry {
  to: string;
  label: Text;
  icon: ComponentType<{ "aria-hidden": boolean }>;
  needs?: string | string[];
}

export const MENU: { heading?: Text; entries: MenuEntry[] }[] = [
  { entries: [{ to: "/", label: "Overview", icon: HomeOutlined }] },
  {
    heading: "Identity",
    entries: [
      { to: "/users", label: "Users", icon: UserOutlined, needs: "iam:users:listUsers" },
      { to: "/groups", label: "Groups", icon: TeamOutlined, needs: "iam:groups:listGroups" },
      { to: "/policies", label: "Policies", icon: FileProtectOutlined, needs: "iam:roles:listRoles" },
    ],
  },
  {
    heading: "Enterprise",
    entries: [
      { to: "/projects", label: "Projects", icon: ProjectOutlined },
      { to: "/resources", label: "Resources", icon: CloudServerOutlined },
      { to: "/regions", label: "Regions", icon: EnvironmentOutlined },
    ],
  },
  {
    heading: "Access",
    entries: [
      { to: "/check", label: "Check access", icon: CompassOutlined },
      { to: "/who-can", label: "Who can", icon: EyeOutlined, needs: ["iam:users:listUsers", "iam:permissions:check"] },
      { to: "/matrix", label: "Groups by projects", icon: ApartmentOutlined, needs: "iam:groups:listGroups" },
    ],
  },
  {
    heading: "Account",
    entries: [
      { to: "/audit", label: "Audit log", icon: AuditOutlined, needs: "iam:auditEvents:list" },
      {
        to: "/identity-providers",
        label: "Identity providers",
        icon: LoginOutlined,
        needs: "iam:identityProviders:listIdentityProviders",
      },
      { to: "/settings", label: "Settings", icon: SettingOutlined },
    ],
  },
];
