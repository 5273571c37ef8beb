import { type GraphQLInputType, getNullableType, isInputObjectType, isListType } from "graphql";
import { limitExceeded } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";
import type { Args } from "../decorators.js";

type Check = (value: unknown) => void;

function checkOfType(name: string, declared: GraphQLInputType): Check | null {
  const type = getNullableType(declared);
  if (isInputObjectType(type)) return checkOfFields(Object.values(type.getFields()));
  if (!isListType(type)) return null;
  const checkItem = checkOfType(name, type.ofType);
  return (items) => {
    if (!Array.isArray(items)) return;
    if (items.length > LIMITS.itemsInCall) {
      throw limitExceeded("ITEMS", `"${name}" takes at most ${LIMITS.itemsInCall} items. Split the call.`);
    }
    if (checkItem) for (const item of items) checkItem(item);
  };
}

/** A check that no list among these arguments is too long, or null when none can be a list. */
export function checkOfFields(fields: readonly { name: string; type: GraphQLInputType }[]): Check | null {
  const checks = fields.flatMap(({ name, type }) => {
    const check = checkOfType(name, type);
    return check ? { name, check } : [];
  });
  if (checks.length === 0) return null;
  return (value) => {
    if (value) for (const { name, check } of checks) check((value as Args)[name]);
  };
}
