import fc from "fast-check";
import { OPERATOR_NAMES, parseOperator } from "../../../src/engine/operators.js";

const anyText = fc.oneof(fc.string({ maxLength: 8 }), fc.string({ unit: "binary", maxLength: 4 }));
const oneOrMany = <T>(item: fc.Arbitrary<T>) => fc.oneof(item, fc.array(item, { minLength: 1, maxLength: 3 }));

export const VALUES: Record<string, unknown[]> = {
  string: ["ops", "运维", "e\u0301", "a*", "", '"\\'],
  number: [0, -1.5, 1e21, "42"],
  date: ["2030-01-31", "2030-01-31T08:00:00+08:00"],
  bool: [true, "false"],
  ip: ["10.0.0.0/8", "::1"],
  null: [true, "false"],
};

const part = fc.constantFrom("*", "ecs", "IAM", "servers", "get*", "*List*", " list", "a.b-c_d");
const action = fc.oneof(
  { weight: 9, arbitrary: fc.tuple(part, part, part).map((parts) => parts.join(":")) },
  fc.constant("*"),
);
const resource = fc.oneof(
  fc.constantFrom("*", " OBS: * :*:object:a:b/*"),
  anyText.map((path) => `ecs::*:t:x${path}`),
);
const key = fc.oneof(fc.constantFrom("g:UserName", "g:ResourceTag/环境", "__proto__", "7", " team"), anyText);
const clause = fc.constantFrom(...OPERATOR_NAMES).chain((name) => {
  const values = oneOrMany(fc.constantFrom(...(VALUES[parseOperator(name)?.kind ?? ""] ?? [])));
  return fc.dictionary(key, values, { minKeys: 1, maxKeys: 2 }).map((keys) => [name, keys] as const);
});

const statement = fc.record(
  {
    Sid: anyText,
    Effect: fc.constantFrom("Allow", "Deny", " deny"),
    Action: oneOrMany(action),
    Resource: oneOrMany(resource),
    Condition: fc.array(clause, { maxLength: 2 }).map(Object.fromEntries),
  },
  { requiredKeys: ["Effect", "Action"] },
);

/** Nearly all of these are accepted. */
export const policies = fc.record({ Version: fc.constantFrom("1.1", 1.1), Statement: oneOrMany(statement) });

const SPLINTERS = [
  ..."{}[]:,\"'\\/*# \n\r\t\0，：“”\u00a0\ufeff\ud800-.e1",
  "",
  "",
  "//",
  "/*",
  "\\u00",
  "null",
  '"a":1,',
];
const edit = fc.tuple(fc.nat(100_000), fc.nat(3), fc.constantFrom(...SPLINTERS));

/** Policies and other JSON, printed and then damaged in up to three places. */
export const texts = fc
  .tuple(fc.oneof({ weight: 4, arbitrary: policies }, fc.jsonValue()), fc.nat(2), fc.array(edit, { maxLength: 3 }))
  .map(([value, indent, edits]) =>
    edits.reduce(
      (text, [place, removed, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + removed);
      },
      JSON.stringify(value, null, indent),
    ),
  );
