import { getOperationAST, parse, print } from "graphql";
import { type Known, learn } from "./known.js";
import { QUESTIONS } from "./questions.js";
import { SET_UP, SIGN_IN, SIGN_UP } from "./set-up.js";
import type { Step } from "./step.js";

export interface Tab extends Step {
  /** The operation's name. */
  name: string;
  /** The variables as JSON, all blank. */
  variables: string;
}

function toTab(step: Step): Tab {
  const operation = getOperationAST(parse(step.query));
  const blanks = (operation?.variableDefinitions ?? []).map(({ variable, type }) => [
    variable.name.value,
    ["String!", "ID!"].includes(print(type)) ? "" : null,
  ]);
  const variables = blanks.length > 0 ? JSON.stringify(Object.fromEntries(blanks), null, 2) : "";
  return { ...step, name: operation?.name?.value ?? "", variables };
}

export const SIGN_UP_TAB = toTab(SIGN_UP);
export const SIGN_IN_TAB = toTab(SIGN_IN);
export const TOUR: Tab[] = [SIGN_UP_TAB, SIGN_IN_TAB, ...[...SET_UP, ...QUESTIONS].map(toTab)];

export function tabNamed(name: string | null | undefined): Tab | undefined {
  return TOUR.find((tab) => tab.name === name);
}

/** Where a success leads. Whoever has just signed up need not sign in. */
export function tabAfter(tab: Tab): Tab | undefined {
  return TOUR.slice(TOUR.indexOf(tab) + 1).find((next) => next !== SIGN_IN_TAB);
}

export function randomHex(bytes: number): string {
  const values = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(values, (value) => value.toString(16).padStart(2, "0")).join("");
}

/** What the tour suggests before anything has run. */
export function firstValues(): Known {
  return learn(
    {},
    {
      ...Object.fromEntries(TOUR.flatMap(({ names }) => Object.entries(names?.("") ?? {}))),
      email: "owner@example.com",
      ownerPassword: randomHex(9),
      userPassword: randomHex(9),
      account: "demo",
      login: "demo",
    },
  );
}

/** The values that a run of this tab leaves for later ones. */
export function keptValues(tab: Tab, run: { variables: unknown; data: unknown }): Record<string, unknown> {
  const follow = (value: unknown, key: string) => (value as Record<string, unknown> | null | undefined)?.[key];
  return Object.fromEntries(
    Object.entries(tab.keeps ?? {}).map(([name, path]) => [name, path.split(".").reduce(follow, run)]),
  );
}

/** The earliest tab that has yet to supply an id which this one needs. */
export function missingTab(tab: Tab, known: Known): Tab | undefined {
  const needed = Object.keys(JSON.parse(tab.variables || "{}")).filter(
    (name) => !known[name] && (name.endsWith("Id") || name === "revision"),
  );
  return TOUR.find(({ keeps = {} }) => needed.some((name) => name in keeps));
}
