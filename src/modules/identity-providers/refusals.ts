import { ExplainedRefusal } from "../../core/write/audit-log.js";

const ASK = "Ask an administrator, who can see why in the audit log.";

// The person is told what to do. `why` is for the administrator, and goes only to the audit log.

export function answerRefused(why: string): ExplainedRefusal {
  const message = `The identity provider's answer was not accepted. Try again. If that fails too: ${ASK}`;
  return new ExplainedRefusal("UNAUTHENTICATED", message, {}, why);
}

export function unknownProvider(): ExplainedRefusal {
  return answerRefused("The provider is missing or disabled, or does not offer this way to sign in.");
}

export function providerUnreachable(why: string): ExplainedRefusal {
  const message = `The identity provider could not be reached. Try again shortly. If that fails too: ${ASK}`;
  return new ExplainedRefusal("UNAVAILABLE", message, { reason: "PROVIDER_UNREACHABLE" }, why);
}

export function flowEnded(why: string): ExplainedRefusal {
  const message = "This sign-in has expired, was used already, or began in another browser. Start again.";
  return new ExplainedRefusal("UNAUTHENTICATED", message, { reason: "FLOW_ENDED" }, why);
}

export function noUser(why: string): ExplainedRefusal {
  const message = "Your identity provider knows you, but you have no enabled user here. Ask an administrator for one.";
  return new ExplainedRefusal("UNAUTHENTICATED", message, { reason: "NO_USER" }, why);
}

export function nameTaken(name: string, subject: string): ExplainedRefusal {
  const message = `Another user here has the name "${name}". Ask an administrator to rename that user, or link you to it.`;
  const why = `The subject "${subject}" would be created as "${name}", which is another user's name.`;
  return new ExplainedRefusal("CONFLICT", message, { reason: "NAME_TAKEN" }, why);
}

export function groupsLeftOut(): ExplainedRefusal {
  const message = "Your identity provider left out your groups, since you are in too many. Tell an administrator.";
  const why = "The provider says that it left the groups out. Have it send only those assigned to this application.";
  return new ExplainedRefusal("UNAUTHENTICATED", message, { reason: "GROUPS_LEFT_OUT" }, why);
}

export function codeRefused(): ExplainedRefusal {
  const message = "The code is wrong or was used already, or you are locked out. Try the next one, or a recovery code.";
  return new ExplainedRefusal("UNAUTHENTICATED", message, {}, "The second factor failed, or the user is locked out.");
}
