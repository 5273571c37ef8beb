import {
  ApartmentOutlined,
  AuditOutlined,
  BankOutlined,
  CloudServerOutlined,
  CompassOutlined,
  EnvironmentOutlined,
  EyeOutlined,
  FileProtectOutlined,
  HomeOutlined,
  LoginOutlined,
  ProjectOutlined,
  SettingOutlined,
  SwapOutlined,
  SyncOutlined,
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
  "/users": page(() => import("../pages/users/users.js"), "Users"),
  "/users/:id/:tab?": page(() => import("../pages/users/user.js"), "User"),
  "/profile/:tab?": page(() => import("../pages/users/profile.js"), "Profile"),
  "/groups": page(() => import("../pages/groups/groups.js"), "Groups"),
  "/groups/:id/:tab?": page(() => import("../pages/groups/group.js"), "Group"),
  "/policies": page(() => import("../pages/policies/policies.js"), "Policies"),
  "/policies/new": page(() => import("../pages/policies/edit-policy.js"), "NewPolicy"),
  "/policies/:id/edit": page(() => import("../pages/policies/edit-policy.js"), "EditPolicy"),
  "/policies/:id/:tab?": page(() => import("../pages/policies/policy.js"), "Policy"),
  "/projects": page(() => import("../pages/projects/projects.js"), "Projects"),
  "/projects/:id/:tab?": page(() => import("../pages/projects/project.js"), "Project"),
  "/resources": page(() => import("../pages/resources/resources.js"), "Resources"),
  // A resource's id may hold slashes and dots, so it goes in the query.
  "/resources/details": page(() => import("../pages/resources/resource.js"), "Resource"),
  "/check": page(() => import("../pages/access/check.js"), "Check"),
  "/who-can": page(() => import("../pages/access/who-can.js"), "WhoCan"),
  "/matrix": page(() => import("../pages/access/matrix.js"), "Matrix"),
  "/audit": page(() => import("../pages/account/audit.js"), "Audit"),
  "/regions": page(() => import("../pages/account/regions.js"), "Regions"),
  "/settings": page(() => import("../pages/account/settings.js"), "Settings"),
  "/agencies": page(() => import("../pages/agencies/agencies.js"), "Agencies"),
  "/agencies/:id/:tab?": page(() => import("../pages/agencies/agency.js"), "Agency"),
  "/switch-role": page(() => import("../pages/agencies/switch-role.js"), "SwitchRole"),
  "/managed-accounts": page(() => import("../pages/agencies/managed-accounts.js"), "ManagedAccounts"),
  "/directory": page(() => import("../pages/directory/directory.js"), "Directory"),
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
      { to: "/agencies", label: "Agencies", icon: SwapOutlined, needs: "iam:agencies:listAgencies" },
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
      { to: "/directory", label: "Directory sync", icon: SyncOutlined, needs: "iam:groups:listGroups" },
      { to: "/managed-accounts", label: "Managed accounts", icon: BankOutlined, needs: "iam:accounts:list" },
      { to: "/settings", label: "Settings", icon: SettingOutlined },
    ],
  },
];
