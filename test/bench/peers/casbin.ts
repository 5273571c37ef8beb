import { newEnforcer, newModelFromString } from "casbin";
import type { User } from "../account/account.js";
import { rulesOf } from "../account/reference.js";
import type { Decider } from "./decider.js";

const MODEL = `
[request_definition]
r = project, region, act
[policy_definition]
p = place, statement, eft
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = (p.place == r.project || p.place == r.region || p.place == "account") && names(p.statement, r.act)
`;

/** Casbin reads every line for every check, so a statement is one line, and its actions are a ready set. */
export async function casbinDecider(user: User): Promise<Decider> {
  const rules = rulesOf(user);
  const enforcer = await newEnforcer(newModelFromString(MODEL));
  await enforcer.addFunction(
    "names",
    (index: string, action: string) => rules[Number(index)]?.actions.has(action) ?? false,
  );
  await enforcer.addPolicies(
    rules.map((rule, index) => [rule.projectId ?? rule.region ?? "account", String(index), rule.effect.toLowerCase()]),
  );
  return { can: (action, { projectId, region }) => enforcer.enforceSync(projectId, region, action) };
}
