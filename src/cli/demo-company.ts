// The company of `serve --demo`, as data. Entries refer to one another by name.

export const ACCOUNT = "demo";

export const REGIONS = [
  { name: "guizhou", description: "Main data centre" },
  { name: "shanghai", description: "Close to the customers" },
  { name: "guizhou_lab", description: "Experiments, granted apart from guizhou", parent: "guizhou" },
];

export const PROJECTS = [
  { name: "web-shop", description: "The shop that customers use" },
  { name: "web-shop-staging", description: "Where releases are tried first" },
  { name: "analytics", description: "Sales reports and the data warehouse" },
  { name: "spring-campaign", description: "Ended, and kept for its orders", disabled: true },
];

const protecting = (...Action: string[]) => ({
  Version: "1.1",
  Statement: [{ Effect: "Deny", Action, Condition: { StringEquals: { "g:ResourceTag/env": ["production"] } } }],
});

/** Each of `documents` is a version. */
export const POLICIES = [
  {
    name: "Protect production",
    description: "What is tagged env=production cannot be stopped or deleted, whatever else allows it",
    documents: [protecting("ecs:*:delete*"), protecting("ecs:*:delete*", "ecs:*:stop", "evs:volumes:delete")],
  },
  {
    name: "Reboot own servers",
    description: "Servers whose tag team is the same as the user's",
    documents: [
      {
        Version: "1.1",
        Statement: [
          {
            Effect: "Allow",
            Action: ["ecs:servers:reboot"],
            Condition: { StringEquals: { "g:ResourceTag/team": ["${g:PrincipalTag/team}"] } },
          },
        ],
      },
    ],
  },
];

type Grant = { policies: string[]; project?: string; region?: string };

/** A grant that names neither a project nor a region is account-wide. */
export const GROUPS: { name: string; description: string; grants: Grant[] }[] = [
  {
    name: "developers",
    description: "Build and run the web shop",
    grants: [
      { project: "web-shop", policies: ["ECS Admin", "Protect production"] },
      { project: "web-shop-staging", policies: ["ECS Admin", "EVS Admin"] },
    ],
  },
  {
    name: "analysts",
    description: "Use the reporting servers",
    grants: [{ project: "analytics", policies: ["ECS User"] }],
  },
  {
    name: "network-team",
    description: "Look after the networks in guizhou",
    grants: [{ region: "guizhou", policies: ["VPC Admin"] }],
  },
  {
    name: "auditors",
    description: "Read everything, change nothing",
    grants: [{ policies: ["IAM Viewer", "EPS Viewer", "ECS Viewer"] }],
  },
];

/** Those with `signIn` get a password. The others only show up in lists and checks. */
export const USERS: { name: string; groups: string[]; team?: string; signIn?: { phone: string; about: string } }[] = [
  {
    name: "dev-lead",
    groups: ["developers"],
    team: "shop",
    signIn: { phone: "+1 202-555-0101", about: "runs the web shop, but cannot delete production" },
  },
  {
    name: "analyst",
    groups: ["analysts"],
    signIn: { phone: "+1 202-555-0102", about: "sees only the project analytics" },
  },
  { name: "deploy-bot", groups: ["developers"] },
  { name: "network-admin", groups: ["network-team"] },
  { name: "auditor", groups: ["auditors"] },
  { name: "contractor", groups: [], team: "shop" },
  { name: "former-intern", groups: ["analysts"] },
];

export const DIRECTORY_GROUP = "network-team";
export const DISABLED_USER = "former-intern";
export const KEY = { user: "deploy-bot", description: "Release pipeline", days: 90 };
export const ENDING_MEMBERSHIP = { user: "contractor", group: "developers", days: 30 };
export const SHARES = [
  { resource: "warehouse", user: "contractor", policy: "ECS Viewer", days: 7 },
  { resource: "warehouse", group: "network-team", policy: "ECS Viewer" },
];

/** An account that the company manages, and that in turn may read the company's through an agency. */
export const PARTNER = {
  account: "demo-partner",
  agency: { name: "outside-audit", description: "The yearly review by our partner", group: "auditors", days: 60 },
};

interface Resource {
  name: string;
  type: string;
  region: string;
  project?: string;
  attachedTo?: string;
  env?: string;
}

const shop = { region: "guizhou", project: "web-shop", env: "production" };
const staging = { region: "guizhou", project: "web-shop-staging", env: "staging" };
const analytics = { region: "shanghai", project: "analytics", env: "production" };

export const RESOURCES: Resource[] = [
  { name: "shop-web", type: "ecs:servers", ...shop },
  { name: "shop-web-address", type: "vpc:publicIps", attachedTo: "shop-web", ...shop },
  { name: "shop-db", type: "ecs:servers", ...shop },
  { name: "shop-db-data", type: "evs:volumes", attachedTo: "shop-db", ...shop },
  { name: "shop-network", type: "vpc:vpcs", ...shop },
  { name: "shop-firewall", type: "vpc:securityGroups", ...shop },
  { name: "shop-autoscaling", type: "as:groups", ...shop },
  { name: "staging-web", type: "ecs:servers", ...staging },
  { name: "staging-web-disk", type: "evs:volumes", attachedTo: "staging-web", ...staging },
  { name: "warehouse", type: "ecs:servers", ...analytics },
  { name: "warehouse-data", type: "evs:volumes", attachedTo: "warehouse", ...analytics },
  { name: "base-image", type: "ims:images", region: "guizhou" },
  { name: "lab-server", type: "ecs:servers", region: "guizhou_lab" },
];

export const ORDERS = [
  { number: "ORDER-1001", project: "web-shop", status: "COMPLETED" },
  { number: "ORDER-0907", project: "spring-campaign", status: "COMPLETED" },
  { number: "ORDER-1002", project: "analytics", status: "PENDING_PAYMENT" },
];
