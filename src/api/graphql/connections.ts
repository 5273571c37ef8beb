import { ArgsType, type ClassType, Int } from "type-graphql";
import type { ListOrder } from "../../common/pages.js";
import { field, inputType, objectType, optional } from "./decorators.js";
import { enumType } from "./enums.js";

export const Direction = enumType("Direction", "Which way a list runs.", {
  ASC: "Lowest or oldest first.",
  DESC: "Highest or newest first.",
});

const OrderField = enumType("OrderField", "What a list is sorted by. Ties go by id.", {
  CREATED_AT: "When the row was made.",
  NAME: "The name, ignoring letter case.",
});

@inputType("ListOrder", "How to sort a list.")
class ListOrderInput implements ListOrder {
  @field(() => OrderField, "What to sort by.") field!: keyof typeof OrderField;
  @field(() => Direction, "Which way.", "ASC") direction!: keyof typeof Direction;
}

@objectType("PageInfo", "Where a page lies in its list.")
class PageInfo {
  @field(() => Boolean, "Whether rows follow this page.") hasNextPage!: boolean;
  @field(() => Boolean, "Whether the page was reached through `after` or `offset`.") hasPreviousPage!: boolean;
  @optional(() => String, "The first row's cursor.") startCursor?: string;
  @optional(() => String, "The last row's cursor. Pass it as `after` for the next page.") endCursor?: string;
}

@ArgsType()
export class CursorArgs {
  @optional(() => Int, "How many rows: 50 unless given, and at most 1,000.") first?: number | null;
  @optional(() => String, "Start after the row with this cursor.") after?: string | null;
}

@ArgsType()
export class NumberedArgs extends CursorArgs {
  @optional(() => Int, "Skip this many rows, for numbered pages. Not together with `after`.") offset?: number | null;
}

@ArgsType()
export class OrderedArgs extends NumberedArgs {
  @optional(() => ListOrderInput, "The order; oldest first unless given.") orderBy?: ListOrder | null;
}

@ArgsType()
export class SearchArgs extends OrderedArgs {
  @optional(
    () => String,
    "Only rows whose name contains this, in any letter case. Of users, the e-mail address counts too.",
  )
  search?: string | null;
}

@ArgsType()
export class NameArgs extends SearchArgs {
  @optional(() => String, "Only the row with this whole name, in any letter case.") name?: string | null;
}

/** The `…Connection` and `…Edge` types of a list. Resolvers return a `Page` for them. */
export function connectionOf(name: string, node: () => ClassType): ClassType {
  @objectType(`${name}Edge`, `One ${name} with its place in the list.`)
  class Edge {
    @field(node, "The row.") node!: unknown;
    @field(() => String, "Pass it as `after` to go on from this row.") cursor!: string;
  }

  @objectType(`${name}Connection`, `One page of a list of ${name}.`)
  class Connection {
    @field(() => [node()], "The rows of this page.") nodes!: unknown[];
    @field(() => [Edge], "The same rows, each with its cursor.") edges!: Edge[];
    @field(() => PageInfo, "Where this page lies.") pageInfo!: PageInfo;
    @field(() => Int, "The number of rows on all pages together.") totalCount!: number;
  }
  return Connection;
}
