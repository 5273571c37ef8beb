import { type Question, readRequest } from "../../engine/evaluate/request.js";
import { indexRegions } from "../../engine/evaluate/target.js";
import {
  ACCOUNT_KEY,
  isServerKey,
  PROJECT_KEY,
  REGION_KEY,
  SERVICE_KEY,
  TAG_PREFIX,
  TIME_KEY,
  USER_ID_KEY,
  USER_NAME_KEY,
} from "../../engine/keys.js";
import type { AccountFacts, UserFacts, Vocabulary } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import { splitUrn } from "../../engine/urn.js";
import { readInstant } from "../../engine/values.js";
import { UsageError } from "../usage-error.js";

export interface RequestOptions {
  action: string;
  urn?: string;
  context?: string;
}

export interface OfflineRequest extends Question {
  account: AccountFacts;
  user: UserFacts;
  /** The values that stand in for the server's own, by case-folded key. */
  serverValues: ReadonlyMap<string, string>;
}

/** Makes up an account in which the request's URN, region and project exist, and reads the request against it. */
export function readOfflineRequest(options: RequestOptions, vocabulary: Vocabulary): OfflineRequest {
  const { serverValues, context } = splitContext(options.context ?? "{}");
  const urn = options.urn === undefined ? null : splitUrn(options.urn);
  const region = serverValues.get(REGION_KEY);
  const projectId = serverValues.get(PROJECT_KEY);
  if (region !== undefined && urn?.region && foldCase(region) !== foldCase(urn.region)) {
    throw new UsageError("--urn and g:ProjectName in --context name different regions. Leave g:ProjectName out.");
  }
  const account: AccountFacts = {
    id: foldCase(urn?.accountId ?? ""),
    name: serverValues.get(ACCOUNT_KEY) ?? "",
    // With no stored types, the URN is taken as given and not looked up.
    vocabulary: { ...vocabulary, resourceTypes: new Map() },
    projectIds: new Set(projectId === undefined ? [] : [projectId]),
    regions: indexRegions([region ?? urn?.region ?? ""]),
  };
  const request = { action: options.action, urn: options.urn, region, projectId, context };
  const question = readRequest(account, request, undefined, null);
  if ("reason" in question) throw new UsageError(question.message ?? question.reason);

  const given = question.target.urn;
  const spellings = given && vocabulary.resourceTypes.get(`${given.service}:${given.types[0]}`)?.spellings;
  const tags = [...serverValues].flatMap(([key, value]) =>
    key.startsWith(TAG_PREFIX) ? [{ key: key.slice(TAG_PREFIX.length), value }] : [],
  );
  const target = { ...question.target, tags, urn: spellings ? { ...given, types: spellings } : given };
  const name = serverValues.get(USER_NAME_KEY) ?? "";
  const user = { id: serverValues.get(USER_ID_KEY) ?? "", name, isOwner: false, enabled: true };
  const withTime = new Map(question.context).set(TIME_KEY, serverValues.get(TIME_KEY));
  return { ...question, context: withTime, target, account, user, serverValues };
}

function splitContext(json: string): { serverValues: Map<string, string>; context: Record<string, unknown> } {
  const entries = Object.entries(parseObject(json));
  const serverValues = new Map<string, string>();
  for (const [written, value] of entries) {
    const key = foldCase(written);
    if (!isServerKey(key)) continue;
    const refuse = (problem: string): UsageError =>
      new UsageError(`${JSON.stringify(written)} in --context ${problem}.`);
    if (key === SERVICE_KEY) throw refuse("follows from --action. Leave it out");
    if (serverValues.has(key)) throw refuse("is given twice, in different letter case");
    if (typeof value !== "string") throw refuse("must be a string");
    if (key === TIME_KEY && readInstant(value) === undefined)
      throw refuse("must be an ISO 8601 date, or a time with its offset");
    serverValues.set(key, value);
  }
  return { serverValues, context: Object.fromEntries(entries.filter(([key]) => !isServerKey(foldCase(key)))) };
}

function parseObject(json: string): object {
  const wrong = new UsageError(`--context must be a JSON object, such as '{"g:UserName": "li"}'.`);
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw wrong;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw wrong;
  return value;
}
