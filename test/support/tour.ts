import { fillVariables, learn } from "../../src/web/playground/tour/known.js";
import { firstValues, keptValues, SIGN_IN_TAB, TOUR } from "../../src/web/playground/tour/tour.js";

export interface Answer {
  data?: Record<string, unknown> | null;
  errors?: { message: string; extensions: Record<string, unknown> }[];
}

export async function post(url: string, query: string, variables: object = {}, token?: string): Promise<Answer> {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) });
  return response.json();
}

/** What the tab Check answers at the end of the quick start. */
export const QUICK_START_CHECKS = {
  rebootWeb: { allowed: true, reason: "ALLOWED" },
  deleteWeb: { allowed: false, reason: "NO_MATCH" },
  rebootBilling: { allowed: false, reason: "NO_MATCH" },
};

/** Runs the playground's tabs without a browser, filling in variables and tokens as the page does. */
export function tourRunner(values: Record<string, string> = {}) {
  let known = learn(firstValues(), values);
  const tokens: { owner?: string; user?: string } = {};

  async function run(url: string, name: string): Promise<Answer> {
    const tab = TOUR.find((candidate) => candidate.name === name);
    if (!tab) throw new Error(`The tour has no tab ${name}.`);
    const variables = JSON.parse(fillVariables(tab.variables, known) || "{}");
    const answer = await post(url, tab.query, variables, tab.sender && tokens[tab.sender]);
    known = learn(known, keptValues(tab, { variables, data: answer.data }));
    const session = (answer.data?.signUp ?? answer.data?.signIn) as { token: string; user: { isOwner: boolean } };
    if (session) tokens[session.user.isOwner ? "owner" : "user"] = session.token;
    return answer;
  }

  /** Runs the steps that lead up to the tab Check. */
  async function setUp(url: string): Promise<void> {
    for (const { name } of TOUR.filter((tab) => tab.done && tab !== SIGN_IN_TAB)) {
      const { errors } = await run(url, name);
      if (errors) throw new Error(`${name} failed: ${JSON.stringify(errors)}`);
    }
  }

  return { run, setUp };
}
