import { field, inputType, objectType, optional } from "../decorators.js";

@objectType("Region", "A place where resources run, or a sub-project within one. Each is granted on its own.")
export class Region {
  @field(() => String, "Its name, which never changes.") name!: string;
  @field(() => String, "What or where it is.") description!: string;
  @optional(() => String, "For a sub-project, the region that it is part of.") parent?: string;
}

@inputType("CreateRegionInput", "A new region or sub-project.")
export class CreateRegionInput {
  @field(() => String, "1 to 64 characters, without `:` or `*`.") name!: string;
  @optional(() => String, "What or where it is.") description?: string | null;
  @optional(() => String, "A region, to make this a sub-project of it.") parent?: string | null;
}
