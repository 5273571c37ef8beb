import { getNullableType, isEnumType, isInputObjectType, isListType, isNonNullType } from "graphql";
import { OPERATIONS } from "../../support/declared-operations.js";
import { schema } from "../../support/operations.js";
import { merged } from "./features.js";
import { randomName } from "./scene.js";
import type { Turn } from "./types.js";

const [VALUES, ARGS] = [merged("values"), merged("args")];
const FIELDS = schema.getMutationType()?.getFields() ?? {};

/** Every declared change that a signed-in user can ask for. Signing in is no step: credentials are taken up. */
export const MUTATIONS = OPERATIONS.filter(({ kind }) => kind === "mutation" || kind === "batch")
  .map(({ name }) => name)
  .filter((name) => name in FIELDS)
  .sort();

/** The kinds of change that have a preview. */
export const CHANGES = schema.getType("Change").getFields();

/** An id of the kind that the input's name says, or else its holder's. Without a clue, any id. */
function randomId(turn: Turn, name: string, holder: string) {
  const { random, rows, remembered, who } = turn;
  const kinds = [...Object.keys(rows), ...Object.keys(remembered)].sort((a, b) => b.length - a.length);
  const kindIn = (text: string) => kinds.find((kind) => text.toLowerCase().includes(kind.toLowerCase()));
  const kind = kindIn(name) ?? kindIn(holder) ?? random.pick(Object.keys(rows));
  if (VALUES[kind]) return VALUES[kind](turn);
  const ids = rows[kind]?.map(({ id }) => id) ?? remembered[kind];
  return ids.length > 0 ? random.pick(ids) : who.userId;
}

function randomValue(turn: Turn, wrapped, name: string, holder: string) {
  const { random } = turn;
  const type = getNullableType(wrapped);
  const given = VALUES[`${holder}.${name}`] ?? VALUES[name];
  if (given) return given(turn);
  if (isListType(type)) {
    const length = random.pick([0, 1, 1, 1, 1, 1, 2, 2]);
    return Array.from({ length }, () => randomValue(turn, type.ofType, name, holder));
  }
  if (type.name === "ID") return randomId(turn, name, holder);
  if (VALUES[type.name]) return VALUES[type.name](turn);
  if (isEnumType(type)) return random.pick(type.getValues()).name;
  if (type.name === "Change") return randomChange(turn);
  if (isInputObjectType(type)) return randomInputs(turn, Object.values(type.getFields()), type.name);
  if (type.name === "Boolean") return random.chance(0.5);
  return type.name === "Int" ? random.pick([1, 15, 60]) : randomName(turn);
}

function randomInputs(turn: Turn, inputs, holder: string) {
  const isNeeded = (input) => isNonNullType(input.type) || `${holder}.${input.name}` in VALUES;
  const chosen = inputs.filter((input) => isNeeded(input) || turn.random.chance(0.5));
  const entries = chosen.map(({ name, type }) => [name, randomValue(turn, type, name, holder)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A change takes the arguments of the mutation of its name, or else what that takes as `input`. */
export function asChange(field: string, args) {
  const members = CHANGES[field].type.getFields();
  const { input, ...others } = args;
  const flat = "input" in members ? args : { ...others, ...input };
  return Object.keys(flat).every((name) => name in members) ? { [field]: flat } : undefined;
}

export function randomChange(turn: Turn) {
  const field = turn.random.pick(Object.keys(CHANGES));
  const change = FIELDS[field] && asChange(field, randomInputs(turn, FIELDS[field].args, field));
  return change ?? { [field]: randomValue(turn, CHANGES[field].type, field, field) };
}

export async function randomArguments(turn: Turn, field: string) {
  return (await ARGS[field]?.(turn)) ?? randomInputs(turn, FIELDS[field].args, field);
}
