import type { ReactNode } from "react";
import { Copyable, Facts, NONE, Status, Time } from "../../components/details.js";
import { Dialog } from "../../components/dialogs.js";
import { Name, useNames } from "../../components/name.js";
import { Rows } from "../../components/paged-table.js";
import type { AuditOutcome, AuditQuery, SystemActor } from "../../generated/api.js";
import { type Text, t } from "../../texts/translate.js";

type AuditEvent = NonNullable<AuditQuery["auditEvents"]>["nodes"][number];

interface Step {
  operation?: string;
  before?: unknown;
  after?: unknown;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const MOST_SHOWN = 50;

export const OUTCOMES: Record<AuditOutcome, [Text, "good" | "bad" | "waiting"]> = {
  SUCCEEDED: ["Succeeded", "good"],
  DENIED: ["Denied", "bad"],
  FAILED: ["Failed", "waiting"],
};

const SYSTEM_ACTORS: Record<SystemActor, Text> = {
  SIGN_IN: "Not signed in",
  OPERATOR: "The server's operator",
  JOB: "A background job",
};

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function stepsOf({ details }: AuditEvent): Step[] {
  const { changes, ...own } = details as Step & { changes?: Step[] };
  return changes ?? [own];
}

/** A batch is named after what it did. */
export function operationsOf(event: AuditEvent): string {
  const inner = [...new Set(stepsOf(event).flatMap(({ operation }) => operation ?? []))];
  return event.operation === "applyChanges" && inner.length > 0 ? inner.join(", ") : event.operation;
}

export function Outcome({ event }: { event: AuditEvent }): ReactNode {
  const [label, tone] = OUTCOMES[event.outcome];
  return <Status tone={tone}>{t(label)}</Status>;
}

export function Actor({
  event: { actorName, actorAccountName, agencyId, systemActor },
}: {
  event: AuditEvent;
}): ReactNode {
  return (
    <div>
      {actorName ?? t(SYSTEM_ACTORS[systemActor ?? "SIGN_IN"])}
      {actorAccountName && (
        <div className="muted small">{t("of the account {{name}}", { name: actorAccountName })}</div>
      )}
      {actorAccountName && agencyId && (
        <div className="muted small">
          {t("Agency")} <Name id={agencyId} plain />
        </div>
      )}
    </div>
  );
}

/** What an event concerned. What is gone since has the name that the event recorded. */
export function Targets({ event, brief }: { event: AuditEvent; brief?: boolean }): ReactNode {
  const recorded = stepsOf(event).flatMap(({ before, after }) => [after, before].flat().filter(isRecord));
  const nameOf = (id: string) => {
    const row = recorded.find((one) => one.id === id || (one.id === undefined && id === event.targetIds[0]));
    const name = row?.name ?? row?.number ?? row?.description;
    return typeof name === "string" && name !== "" ? name : undefined;
  };
  const found = useNames(event.targetIds.slice(0, 8).map((id) => ({ id, isResource: false })));
  // In brief, bare ids are left out where names tell what it was about.
  const named = event.targetIds.filter((id, index) => found?.[index] !== null || nameOf(id));
  const targetIds = brief && named.length > 0 ? named : event.targetIds;
  const most = brief ? 3 : MOST_SHOWN;
  if (targetIds.length === 0) return NONE;
  return (
    <span className="commas">
      {targetIds.slice(0, most).map((id) => (
        <span key={id}>
          <Name id={id} fallback={nameOf(id)} />
        </span>
      ))}
      {targetIds.length > most && <span>+{targetIds.length - most}</span>}
    </span>
  );
}

function Value({ value }: { value: unknown }): ReactNode {
  if (value === null || value === undefined || value === "" || (Array.isArray(value) && value.length === 0))
    return NONE;
  if (typeof value === "string") return UUID.test(value) ? <Name id={value} plain fallback={value} /> : value;
  if (!Array.isArray(value) || value.length > MOST_SHOWN || value.some((item) => typeof item !== "string")) {
    return <code>{JSON.stringify(value, null, 1)}</code>;
  }
  return (
    <span className="commas">
      {[...value.entries()].map(([position, item]) => (
        <span key={position}>
          <Value value={item} />
        </span>
      ))}
    </span>
  );
}

function BeforeAndAfter({ step, isAlone }: { step: Step; isAlone: boolean }): ReactNode {
  const fieldsOf = (side: unknown) => new Map(Object.entries(isRecord(side) ? side : side ? { "": side } : {}));
  const [before, after] = [fieldsOf(step.before), fieldsOf(step.after)];
  const isSame = (field: string) => JSON.stringify(before.get(field)) === JSON.stringify(after.get(field));
  const fields = [...new Set([...before.keys(), ...after.keys()])].filter((field) => field !== "id");
  const rows = [...fields.filter((field) => !isSame(field)), ...fields.filter(isSame)].map((field) => ({ field }));
  const side = (values: Map<string, unknown>, tone: string) => (row: { field: string }) => (
    <span className={isSame(row.field) ? undefined : tone}>
      <Value value={values.get(row.field)} />
    </span>
  );
  return (
    <div className="before-after">
      {!isAlone && <h2 className="above">{step.operation}</h2>}
      <Rows
        rows={rows}
        rowKey="field"
        empty={t("The event has no further details.")}
        columns={[
          { title: t("Field"), render: ({ field }) => <code>{field}</code> },
          { title: t("Before"), width: "38%", render: side(before, "went") },
          { title: t("After"), width: "38%", render: side(after, "came") },
        ]}
      />
    </div>
  );
}

export function EventDialog({ event }: { event: AuditEvent }): ReactNode {
  const steps = stepsOf(event);
  const isPlain = event.outcome === "SUCCEEDED" && steps.length <= MOST_SHOWN;
  return (
    <Dialog title={operationsOf(event)} width={860} footer={null}>
      <Facts
        facts={[
          [t("Time"), <Time key="" at={event.at} seconds />],
          [t("Who"), <Actor key="" event={event} />],
          [t("Outcome"), <Outcome key="" event={event} />],
          [t("Concerns"), <Targets key="" event={event} />],
          [t("Source address"), event.sourceIp],
          [t("Request"), <Copyable key="" text={event.requestId} />],
        ]}
      />
      {isPlain ? (
        [...steps.entries()].map(([position, step]) => (
          <BeforeAndAfter key={position} step={step} isAlone={steps.length === 1} />
        ))
      ) : (
        <pre>{JSON.stringify(event.details, null, 2)}</pre>
      )}
    </Dialog>
  );
}
