import { ID, InterfaceType } from "type-graphql";
import { field } from "../decorators.js";

@InterfaceType("Node", {
  description: "Something that `node` finds by its id.",
  autoRegisterImplementations: false,
  resolveType: ({ nodeType }: { nodeType: string }) => nodeType,
})
export class Node {
  @field(() => ID, "Its id.") id!: string;
}
