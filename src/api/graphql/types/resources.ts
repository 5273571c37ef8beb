import { ArgsType, ID } from "type-graphql";
import { connectionOf, OrderedArgs } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, Json } from "../scalars.js";

@objectType(
  "Tag",
  "A label on a resource or a user. A Condition reads it as `g:ResourceTag/<key>` or `g:PrincipalTag/<key>`.",
)
export class Tag {
  @field(() => String, "The tag's key.") key!: string;
  @field(() => String, "Its value.") value!: string;
}

@inputType("TagInput", "A label for a resource or a user.")
export class TagInput {
  @field(() => String, "1 to 128 characters. Keys that differ only in letter case are the same key.") key!: string;
  @field(() => String, "At most 255 characters.") value!: string;
}

@objectType("Resource", "The record of something that another system runs, such as a server or a disk.")
export class Resource {
  @field(() => ID, "Its id, which never changes.") id!: string;
  @field(() => String, "Its name, which others may share.") name!: string;
  @field(() => String, "Its type, such as `ecs:servers`.") type!: string;
  @optional(() => String, "Its region, which never changes.") region!: string | null;
  @field(() => ID, "The project that it is in.") projectId!: string;
  @optional(() => ID, "The resource that it is attached to.") attachedToId!: string | null;
  @field(() => [Tag], "Its tags, in the order given.") tags!: Tag[];
  @field(() => DateTime, "When it was recorded.") createdAt!: Date;
  @field(() => DateTime, "When it was last changed or moved.") updatedAt!: Date;
}

export const ResourceConnection = connectionOf("Resource", () => Resource);

@inputType("ResourceFilter", "Which resources to list. All that is given must hold.")
class ResourceFilter {
  @optional(() => ID, "Only those in this project.") projectId?: string | null;
  @optional(() => String, "Only those in this region.") region?: string | null;
  @optional(() => String, "Only those of this product, such as `VPC`.") product?: string | null;
  @optional(() => String, "Only those of this type, such as `vpc:securityGroups`.") type?: string | null;
  @optional(() => String, "Only those whose name contains this, in any letter case.") search?: string | null;
  @optional(() => [TagInput], "Only those that have all these tags.") tags?: TagInput[] | null;
  @optional(() => String, "Only those on which you, or `userId`, are allowed this action.") action?: string | null;
  @optional(
    () => ID,
    "Whom `action` is about. Another user needs `iam:permissions:check`; you still see only what you may list.",
  )
  userId?: string | null;
  @optional(() => Json, "Condition values for `action`, as in a check.") context?: unknown;
}

@ArgsType()
export class ResourcesArgs extends OrderedArgs {
  @optional(() => ResourceFilter, "Which resources to list.") filter?: ResourceFilter | null;
}

@inputType("CreateResourceInput", "A resource to record.")
export class CreateResourceInput {
  @optional(() => ID, "Its id in the system that runs it. Needs `iam:resources:register`; else it gets a UUID.")
  id?: string | null;
  @field(() => String, "1 to 255 characters.") name!: string;
  @field(() => String, "One of the catalog's types, such as `ecs:servers`.") type!: string;
  @optional(() => String, "Required for a regional service, once the account has a region.") region?: string | null;
  @optional(() => ID, "Its project; `default` unless given.") projectId?: string | null;
  @optional(() => ID, "A resource in the same region to attach it to.") attachedToId?: string | null;
  @optional(() => [TagInput], "At most 10 tags.") tags?: TagInput[] | null;
}

@inputType("PutResourceInput", "A resource as it is to be. Of a stored one, what is left out stays.")
export class PutResourceInput {
  @field(() => ID, "Its id in your own system, by which it is matched.") id!: string;
  @field(() => String, "1 to 255 characters.") name!: string;
  @field(() => String, "One of the catalog's types. It never changes.") type!: string;
  @optional(() => String, "As in `createResources`. It never changes.") region?: string | null;
  @optional(() => ID, "Its project; `default` for a new one unless given. Another moves it.") projectId?: string | null;
  @optional(() => ID, "A resource to attach it to; null detaches it.") attachedToId?: string | null;
  @optional(() => [TagInput], "All the tags that it is to have; null clears them.") tags?: TagInput[] | null;
}

@inputType("UpdateResourceInput", "Changes to a resource. What is left out stays.")
export class UpdateResourceInput {
  @optional(() => String, "A new name.") name?: string | null;
  @optional(() => ID, "A resource to attach it to; null detaches it.") attachedToId?: string | null;
  @optional(() => [TagInput], "All the tags that it is to have; null clears them.") tags?: TagInput[] | null;
}

const MoveMode = enumType("MoveMode", "What a move takes.", {
  SINGLE: "Only what is named. An attached resource may only go where its server is, or is going.",
  WITH_ATTACHED: "Only servers are named, and what is attached to them goes along.",
});

@inputType("MoveResourcesInput", "Resources to move into a project.")
export class MoveResourcesInput {
  @field(() => [ID], "The resources, from any projects.") resourceIds!: string[];
  @field(() => ID, "The project to move them into.") toProjectId!: string;
  @field(() => MoveMode, "What the move takes.", "SINGLE") mode!: keyof typeof MoveMode;
}
