import { Alert } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Status } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Name } from "../../components/name.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import { type DecisionReason, ExplainDocument, type ExplainQuery, type TraceOutcome } from "../../generated/api.js";
import { type Text, t, translateServerText } from "../../texts/translate.js";
import { ScopeName } from "../groups/scope-name.js";
import { Effect } from "../policies/statements.js";
import { QuestionForm, questionOf } from "./question.js";

type Explanation = NonNullable<ExplainQuery["explain"]>;

const REASONS: Record<DecisionReason, Text> = {
  OWNER: "The owner may do everything.",
  ALLOWED: "A statement allows it, and none denies it.",
  EXPLICIT_DENY: "A statement denies it, and a Deny always wins.",
  NO_MATCH: "No statement allows it here.",
  USER_DISABLED: "The user is disabled.",
  UNKNOWN_TARGET: "The account has no such user, resource, project or region.",
  INVALID_INPUT: "The question is malformed.",
  ERROR: "A condition could not be evaluated, which never allows.",
};

const OUTCOMES: Record<TraceOutcome, Text> = {
  DECIDED: "This decides",
  OVERRIDDEN: "Applies, but is overruled",
  OTHER_SCOPE: "Granted somewhere else",
  NEEDS_ACCOUNT_GRANT: "Counts only when granted account-wide",
  RESOURCE_MISMATCH: "Its resources do not match",
  CONDITION_FALSE: "Its condition does not hold",
};

function Stop({ label, mark, children }: { label: string; mark?: string | false; children: ReactNode }): ReactNode {
  return (
    <li className={mark || undefined}>
      <div className="muted small">{label}</div>
      {children}
    </li>
  );
}

/** The way from the user to one statement. The stop at which it ends in vain is marked. */
function Trace({ user, trace }: { user: ReactNode; trace: Explanation["statements"][number] }): ReactNode {
  const { grant, effect, outcome, pattern, statementIndex } = trace;
  const allows = effect === "ALLOW";
  const decides = outcome === "DECIDED";
  const failsAtScope = outcome === "OTHER_SCOPE" || outcome === "NEEDS_ACCOUNT_GRANT";
  const verdict = allows ? "allows" : "denies";
  return (
    <div className="trace">
      <div>
        <Status tone={decides ? (allows ? "good" : "bad") : "waiting"}>{t(OUTCOMES[outcome])}</Status>
      </div>
      <ol>
        <Stop label={t("User")}>{user}</Stop>
        <Stop label={t("Group")}>
          <Link to={`/groups/${grant.groupId}/permissions`}>{grant.groupName}</Link>
        </Stop>
        <Stop label={t("Scope")} mark={failsAtScope && "fails"}>
          <ScopeName scope={grant.scope} plain />
        </Stop>
        <Stop label={t("Policy")}>
          <Link to={`/policies/${grant.policyId}`}>{grant.policyName}</Link>
        </Stop>
        <Stop
          label={t("Statement {{number}}", { number: statementIndex + 1 })}
          mark={decides ? verdict : !failsAtScope && "fails"}
        >
          <Effect allows={allows} /> <code>{pattern}</code>
        </Stop>
      </ol>
    </div>
  );
}

function Answer({ explanation: { decision, statements, shares } }: { explanation: Explanation }): ReactNode {
  const user = <Name id={decision.userId ?? ""} plain />;
  const deciding = statements.filter(({ outcome }) => outcome === "DECIDED");
  const others = statements.filter(({ outcome }) => outcome !== "DECIDED");
  return (
    <div className="stack">
      <Alert
        showIcon
        type={decision.allowed ? "success" : "error"}
        title={<strong>{decision.allowed ? t("Allowed") : t("Denied")}</strong>}
        description={`${t(REASONS[decision.reason])} ${(decision.message && translateServerText(decision.message)) ?? ""}`}
      />
      {[...[...deciding, ...others].entries()].map(([position, trace]) => (
        <Trace key={position} user={user} trace={trace} />
      ))}
      {shares.map((share) => (
        <div className="trace" key={share.id}>
          <div>
            <Status tone="off">{t("A share that names this action")}</Status>
          </div>
          <ol>
            <Stop label={t("User")}>{user}</Stop>
            {share.groupId && (
              <Stop label={t("Group")}>
                <Name id={share.groupId} />
              </Stop>
            )}
            <Stop label={t("Resource")}>
              <Name id={share.resourceId} isResource />
            </Stop>
            <Stop label={t("Policy")}>
              <Link to={`/policies/${share.policyId}`}>{share.policyName}</Link>
            </Stop>
          </ol>
        </div>
      ))}
      {decision.reason === "NO_MATCH" && statements.length + shares.length === 0 && (
        <p className="muted">{t("None of the user's policies names this action.")}</p>
      )}
    </div>
  );
}

export function Check(): ReactNode {
  const list = useList();
  const { viewer } = useSession();
  const question = questionOf(list);
  const query = useData(
    ExplainDocument,
    question && { input: { ...question, userId: list.get("userId") ?? viewer.id } },
  );
  return (
    <Page
      title={t("Check access")}
      lead={t("May this user do that? The answer shows the way from the user to each statement.")}
    >
      <QuestionForm list={list} withUser />
      {question && (
        <Panel>
          <Loaded query={query} value={query.loading ? null : query.data?.explain}>
            {(explanation) => <Answer explanation={explanation} />}
          </Loaded>
        </Panel>
      )}
    </Page>
  );
}
