import { setTimeout as sleep } from "node:timers/promises";
import { type Account, NAME_WORDS } from "./account/account.js";
import { documentOf } from "./account/policies.js";
import { at, times } from "./account/random.js";
import { accessKeyOf } from "./account/rows.js";
import { type Call, postAnyway } from "./http.js";
import type { Service } from "./processes.js";
import { operation } from "./tenantry.js";

/** Requests that one account sends again and again. Each gets a number of its own. */
export interface HeavyWork {
  callers: number;
  call(number: number): Call;
  /** The error that it is meant to end in. */
  expectedError?: string;
}

const ITEMS = 1000;
const USERS_IN_FILE = 10_000;
/** Patterns whose analysis takes all the steps that one may take. */
const TANGLED = [..."abcdefghijklmnopqrstuvwxyz"].map((letter, index) => `ecs:*:*${letter}*${index % 10}*${letter}*`);
const allowing = (patterns: string[]) => documentOf([{ effect: "Allow", patterns }]);

export function heavyWorkOf(account: Account): Record<string, HeavyWork> {
  const token = accessKeyOf(account);
  const [projectId, region] = [at(account.projects, 0).id, at(account.regions, 0)];
  const groupIds = [at(account.groups, 0).id, at(account.groups, 1).id];
  const inTurn =
    (...calls: ((number: number) => Call)[]) =>
    (number: number) =>
      at(calls, number % calls.length)(number);
  const items = (number: number, item: (id: string) => object) =>
    times(ITEMS, (index) => ({ ...item(`heavy-${index}`), tags: [{ key: "round", value: String(number) }] }));
  return {
    previews: {
      callers: 4,
      call: (number) =>
        operation(
          token,
          "query($changes:[Change!]!){previewChanges(changes:$changes){changes(first:1000){nodes{user{name}}}}}",
          {
            changes: [
              {
                updatePolicy: {
                  id: at(account.policies, 0).id,
                  document: allowing(["*:*:get*", `dss:pools:edit${number}`]),
                },
              },
            ],
          },
        ),
    },
    "comparisons that use up their budget": {
      callers: 4,
      expectedError: "ANALYSIS",
      call: () =>
        operation(
          token,
          "query($a:PolicyDocument!,$b:PolicyDocument!){comparePolicies(before:$a,after:$b){relation}}",
          {
            a: allowing(["ecs:*:*"]),
            b: allowing(TANGLED),
          },
        ),
    },
    "`putUsers` and `putResources` of 1,000": {
      callers: 4,
      call: inTurn(
        (number) =>
          operation(token, "mutation($inputs:[PutUserInput!]!){putUsers(inputs:$inputs){id}}", {
            inputs: items(number, (name) => ({ name, groupIds })),
          }),
        (number) =>
          operation(token, "mutation($inputs:[PutResourceInput!]!){putResources(inputs:$inputs){id}}", {
            inputs: items(number, (id) => ({ id, name: id, type: "ecs:servers", projectId, region })),
          }),
      ),
    },
    searches: {
      callers: 8,
      call: inTurn(
        (number) =>
          operation(
            token,
            "query($search:String){resources(first:1000,filter:{search:$search}){totalCount nodes{id name}}}",
            {
              search: at(NAME_WORDS, number % NAME_WORDS.length).slice(0, 2),
            },
          ),
        () =>
          operation(token, "query($input:WhoCanInput!){whoCan(input:$input,first:1000){totalCount nodes{id name}}}", {
            input: { action: "ecs:servers:list", projectId, region },
          }),
      ),
    },
    "plans of 10,000 new users": {
      callers: 2,
      call() {
        const users = times(USERS_IN_FILE, (index) => `  - { name: planned-${index}, email: p${index}@example.com }\n`);
        const file = `version: 1\nusers:\n${users.join("")}`;
        return operation(token, "query($file:String!){planAccountFile(file:$file){changes{name}}}", { file });
      },
    },
    "imports of 10,000 users": {
      callers: 2,
      call(number) {
        const rows = times(USERS_IN_FILE, (index) => `imported-${index},i${number}-${index}@example.com,group-1\n`);
        const file = Buffer.from(`name,email,groups\n${rows.join("")}`).toString("base64");
        return operation(token, "mutation($file:String!){importUsers(file:$file){createdCount}}", { file });
      },
    },
    "sign-ins": {
      callers: 32,
      expectedError: "UNAUTHENTICATED",
      call: () =>
        operation("", "mutation($input:SignInInput!){signIn(input:$input){token}}", {
          input: { account: account.name, login: "nobody", password: "not the password" },
        }),
    },
  };
}

let sent = 0;

/** Runs `measure` amid the work, and waits until that has ended too. A caller that is told to retry does so almost at once. */
export async function amid<Result>(
  server: Service,
  { callers, call, expectedError }: HeavyWork,
  measure: () => Promise<Result>,
): Promise<{ result: Result; answered: number }> {
  let [measuring, answered] = [true, 0];
  async function keepCalling(): Promise<void> {
    while (measuring) {
      const { text } = await postAnyway(server.url, call(sent++));
      if (/"RATE_LIMITED"|Other changes to this account/.test(text)) await sleep(100);
      else if (expectedError ? text.includes(`"${expectedError}"`) : !text.includes('"errors"')) answered++;
      else throw new Error(`The heavy work was answered with ${text.slice(0, 500)}`);
    }
  }
  const [result] = await Promise.all([measure().finally(() => (measuring = false)), ...times(callers, keepCalling)]);
  return { result, answered };
}
