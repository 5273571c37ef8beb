import { ArgsType, ID } from "type-graphql";
import { CursorArgs, connectionOf, NameArgs } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime } from "../scalars.js";
import { Group } from "./groups.js";
import { Node } from "./node.js";

const ProjectStatus = enumType("ProjectStatus", "Whether a project takes anything new.", {
  ENABLED: "It does.",
  DISABLED: "It takes no new groups, resources or unfinished orders. What it has stays in force.",
});

@objectType("Project", "An enterprise project: resources, and the groups that may work with them.", Node)
export class Project {
  @field(() => ID, "The project's id, a UUID.") id!: string;
  @field(() => String, "Its name, unique in the account.") name!: string;
  @field(() => String, "What it is for.") description!: string;
  @field(() => ProjectStatus, "Whether it takes anything new.") status!: keyof typeof ProjectStatus;
  @field(() => Boolean, "Whether this is `default`, which cannot be changed or disabled.") isDefault!: boolean;
  @field(() => DateTime, "When it was created.") createdAt!: Date;
  @field(() => DateTime, "When its name, description or status last changed.") updatedAt!: Date;
}

export const ProjectConnection = connectionOf("Project", () => Project);

@ArgsType()
export class ProjectsArgs extends NameArgs {
  @optional(() => ProjectStatus, "Only projects with this status.") status?: keyof typeof ProjectStatus | null;
}

@inputType("CreateProjectInput", "A new enterprise project.")
export class CreateProjectInput {
  @field(
    () => String,
    "1 to 64 characters. In the profile `cloud`: Chinese ones, ASCII letters, digits, `_` or `-`, without `default`.",
  )
  name!: string;
  @optional(() => String, "At most 512 characters.") description?: string | null;
}

@inputType("UpdateProjectInput", "Changes to a project. What is left out stays.")
export class UpdateProjectInput {
  @optional(() => String, "A new name.") name?: string | null;
  @optional(() => String, "A new description; null clears it.") description?: string | null;
}

@objectType("ProjectGroup", "A group's place in a project.")
export class ProjectGroup {
  @field(() => ID, "The id of this link, which is not the group's.") id!: string;
  @field(() => Group, "The group.") group!: Group;
  @field(() => DateTime, "When it was added to the project.") addedAt!: Date;
}

export const ProjectGroupConnection = connectionOf("ProjectGroup", () => ProjectGroup);

@inputType("ProjectGroupInput", "A group to add to a project.")
export class ProjectGroupInput {
  @field(() => ID, "The group's id.") groupId!: string;
  @field(() => [ID], "Policies that it is to hold there, besides any that it has; 25 in all.") policyIds!: string[];
}

const OrderStatus = enumType("OrderStatus", "How far an order has come.", {
  PENDING_PAYMENT: "Unfinished: waiting to be paid.",
  PROCESSING: "Unfinished: being carried out.",
  PENDING_REVIEW: "Unfinished: waiting to be reviewed.",
  PENDING_APPROVAL: "Unfinished: waiting to be approved.",
  COMPLETED: "Finished for good.",
  CANCELLED: "Given up for good.",
});

@objectType("Order", "An order in the billing system. While it is unfinished, its project cannot be disabled.")
export class Order {
  @field(() => ID, "The id of this record.") id!: string;
  @field(() => String, "The billing system's number. An order has one record in each of its projects.") number!: string;
  @field(() => ID, "The project.") projectId!: string;
  @field(() => OrderStatus, "How far it has come.") status!: keyof typeof OrderStatus;
  @field(() => DateTime, "When it was last recorded.") updatedAt!: Date;
}

export const OrderConnection = connectionOf("Order", () => Order);

@ArgsType()
export class OrdersArgs extends CursorArgs {
  @optional(() => Boolean, "True for unfinished orders only, false for finished ones only.") unfinished?:
    | boolean
    | null;
}

@inputType("RecordOrderInput", "An order's present status in one project.")
export class RecordOrderInput {
  @field(() => String, "The billing system's number for it.") number!: string;
  @field(() => ID, "The project.") projectId!: string;
  @field(() => OrderStatus, "How far it has come.") status!: keyof typeof OrderStatus;
}
