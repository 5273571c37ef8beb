import { z } from "zod";
import { isStorable } from "../../../common/input.js";
import { LIMITS } from "../../../common/limits.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { type Findings, fileTooLarge, type Path, shown } from "../findings.js";
import { type AccountFile, accountFile } from "./format.js";
import { readYaml, type Value } from "./yaml.js";

// Zod alone would stop at the faults of shape. This drops each faulty value and goes on, so that wrong names and
// broken rules are reported along with them. A list keeps a gap where an entry was dropped.

type Members = Record<string, Value>;

const isMembers = (value: Value): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function readScalar(shape: z.core.$ZodType, text: string, findings: Findings, at: Path): unknown {
  if (shape instanceof z.ZodLiteral) {
    return text === "1" ? 1 : findings.fault(at, "This server reads files of version 1.");
  }
  if (shape instanceof z.ZodBoolean) {
    return /^(true|false)$/i.test(text) ? /^t/i.test(text) : findings.fault(at, "Write true or false.");
  }
  if (shape instanceof z.ZodNumber) {
    return /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : findings.fault(at, "Write a whole number, such as 15.");
  }
  if (shape instanceof z.ZodISODateTime) {
    const time = new Date(shape.safeParse(text).data ?? Number.NaN);
    if (time.getUTCFullYear() <= 9999) return time.toISOString();
    return findings.fault(at, "Write a time with its offset, such as 2030-01-31T18:00:00+08:00.");
  }
  return isStorable(text) ? text : findings.fault(at, "Remove the NUL character or lone surrogate.");
}

function* readObject({ shape }: z.ZodObject, given: Members, findings: Findings, at: Path): Work<unknown> {
  const [read, known] = [{} as Record<string, unknown>, Object.keys(shape)];
  for (const [key, value] of Object.entries(given)) {
    if (known.includes(key)) read[key] = yield* readValue(shape[key], value, findings, [...at, key]);
    else {
      const advice = findings.suggestion(key, () => known) || ` Use ${known.join(", ").replace("$schema, ", "")}.`;
      findings.fault([...at, key, "$key"], `${shown(key)} has no meaning here.${advice}`);
    }
  }
  const required = known.filter((key) => !(shape[key] instanceof z.ZodOptional));
  for (const key of required.filter((one) => !Object.hasOwn(given, one))) {
    findings.fault(at, key === "version" ? 'Start the file with "version: 1".' : `This needs a "${key}".`);
  }
  // A member or a grant that has lost a part would mean something else.
  const isWhole = Object.keys(given).every((key) => known.includes(key) && read[key] !== undefined);
  if (required.length === 0) return isWhole || at.length < 2 ? read : undefined;
  return at.length === 0 || read.name !== undefined ? read : undefined;
}

function* readValue(shape: z.core.$ZodType, value: Value, findings: Findings, at: Path): Work<unknown> {
  if (shape instanceof z.ZodOptional) return yield* readValue(shape.unwrap(), value, findings, at);
  if (shape instanceof z.ZodNullable)
    return value === null ? null : yield* readValue(shape.unwrap(), value, findings, at);
  if (shape instanceof z.ZodUnknown) return value;
  if (shape instanceof z.ZodUnion) {
    return yield* readValue(shape.options[Number(isMembers(value))] ?? z.string(), value, findings, at);
  }
  if (shape instanceof z.ZodArray) {
    if (!Array.isArray(value)) return findings.fault(at, "Write a list here. An empty one is [].");
    const entries = [];
    for (const [index, entry] of value.entries()) {
      entries.push(yield* readValue(shape.element, entry, findings, [...at, index]));
      yield;
    }
    return entries;
  }
  if (shape instanceof z.ZodObject || shape instanceof z.ZodRecord) {
    if (!isMembers(value)) return findings.fault(at, 'Write "key: value" pairs here.');
    if (shape instanceof z.ZodObject) return yield* readObject(shape, value, findings, at);
    const faulty = Object.keys(value).filter((key) => typeof value[key] !== "string");
    for (const key of faulty) findings.fault([...at, key], 'Write text here. An empty one is "".');
    return faulty.length > 0 ? undefined : value;
  }
  if (typeof value === "string") return readScalar(shape, value, findings, at);
  if (value === null) return findings.fault(at, "A value is missing here. If null or ~ is the text, put it in quotes.");
  return findings.fault(at, "Write a single value here. If this is text, put it in quotes.");
}

export interface ReadFile {
  file: AccountFile;
  findings: Findings;
}

function* read(text: string): Work<ReadFile> {
  const { root, findings } = yield* readYaml(text);
  if (!isMembers(root)) findings.fault([], 'This is not an account file, which starts with "version: 1".');
  const file = isMembers(root) ? ((yield* readValue(accountFile, root, findings, [])) as AccountFile) : undefined;
  if (!file) findings.refuseIfFaulty();
  return { file: file as AccountFile, findings };
}

export function readAccountFile(text: string): Promise<ReadFile> {
  if (Buffer.byteLength(text) > LIMITS.fileBytes) throw fileTooLarge("Split it: what a file leaves out is left alone.");
  return runInSlices(read(text));
}
