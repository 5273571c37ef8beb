import { z } from "zod";

// The shape of an account file, from which account.schema.json is printed too. The rules for each value are the API's.

const text = (description: string) => z.string().describe(description);
const name = text("Its name, by which it is matched and referred to.");
const description = z.string().nullable().describe("What it is for.").optional();
const detail = (about: string) => z.string().nullable().describe(`${about} Null removes it.`).optional();
const flag = (about: string) => z.boolean().describe(about).optional();
const number = (about: string) => z.int().describe(about).optional();
const list = <Entry extends z.ZodType>(entry: Entry, about: string) => z.array(entry).describe(about).optional();
const expiresAt = z.iso
  .datetime({ offset: true })
  .nullable()
  .describe("When it ends, such as 2030-01-31T18:00:00+08:00. Null removes the end.")
  .optional();

const settings = z.strictObject({
  minPasswordLength: number("The fewest characters in a new password."),
  lockoutAttempts: number("How many wrong passwords lock a user out."),
  lockoutMinutes: number("For how long."),
  sessionMinutes: number("How long a sign-in lasts."),
  requireMfa: flag("Whether all who sign in by password need a second factor."),
  requireSso: flag("Whether sub-users must sign in through an identity provider."),
});

const region = z.strictObject({
  name,
  description,
  parent: z.string().nullable().describe("For a sub-project, its region.").optional(),
});

const project = z.strictObject({ name, description, enabled: flag("False disables the project.") });

const policy = z.strictObject({
  name,
  description,
  document: z.unknown().meta({ $ref: "policy.schema.json" }).optional(),
});

const user = z.strictObject({
  name,
  email: detail("Their e-mail address."),
  phone: detail("Their phone number."),
  externalId: detail("Their id in your own system. A user who has it is matched by it, and so can be renamed."),
  enabled: flag("False disables the user."),
  tags: z.record(z.string(), z.string()).describe("All their tags, by key.").optional(),
});

const agency = z.strictObject({
  name,
  description,
  trustedAccount: z
    .string()
    .nullable()
    .describe("The id of the account that may act as it, or null once that is deleted. It cannot be changed.")
    .optional(),
  expiresAt,
  maxSessionMinutes: number("The longest that a token from switching role lasts."),
});

const member = z.union([
  text("A user's name."),
  z.strictObject({ user: text("A user's name.").optional(), agency: text("An agency's name.").optional(), expiresAt }),
]);

const grant = z.strictObject({
  policy: text("A custom or system policy. Without one, the group is in the project and holds nothing.").optional(),
  project: text("The project in which it holds. With neither project nor region, it holds account-wide.").optional(),
  region: text("The region in which it holds.").optional(),
});

const group = z.strictObject({
  name,
  description,
  isDirectoryGroup: flag("Whether a directory may hand out what the group gives."),
  members: list(member, "All its members. Left out, they stay as they are."),
  grants: list(grant, "All its grants. Left out, they stay as they are."),
});

export const accountFile = z
  .strictObject({
    $schema: text("Where an editor finds this schema.").optional(),
    version: z.literal(1).describe("The version of the format."),
    settings: settings.describe("The account's settings.").optional(),
    regions: list(region, "Regions and sub-projects."),
    projects: list(project, 'Enterprise projects, other than "default".'),
    policies: list(policy, "Custom policies."),
    users: list(user, "Sub-users. The owner is never in a file."),
    agencies: list(agency, "Agencies, through which other accounts act in this one."),
    groups: list(group, "Groups, with their members and grants."),
  })
  .meta({
    title: "Tenantry account",
    description: "What is left out stays as it is. A list that is given is complete.",
  });

export type AccountFile = z.infer<typeof accountFile>;

export type Section = "regions" | "projects" | "policies" | "users" | "agencies" | "groups";

export type Entry<Of extends Section> = NonNullable<AccountFile[Of]>[number];
