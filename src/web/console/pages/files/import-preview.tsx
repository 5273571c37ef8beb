import { Alert, Pagination } from "antd";
import { type ReactNode, useState } from "react";
import { describeMessage } from "../../api/errors.js";
import { Chips, NONE, Status } from "../../components/details.js";
import { ActionDelta } from "../../components/impact.js";
import { type Column, Rows } from "../../components/paged-table.js";
import type { PreviewUserImportQuery } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

export type ImportPreview = NonNullable<PreviewUserImportQuery["previewUserImport"]>;

interface Finding {
  path: string;
  message: string;
}

const PAGE_SIZE = 10;
const MOST_COHORTS = 20;
const MOST_NAMES = 30;
const OUTCOMES = { CREATED: ["New user", "good"], UPDATED: ["Changed user", "waiting"] } as const;

/** The server's messages that quote a cell, which `describeMessage` cannot look up. */
const QUOTING = [
  [/^There is no group (.*?)\.(?: Did you mean (.*)\?)?$/, "There is no group {{name}}."],
  [/^(.*) is not a heading\. Did you mean (.*)\?$/, "{{name}} is not a heading."],
  [/^The column (".*") is not imported\.$/, "The column {{name}} is not imported."],
  [/^The user (.*) signs in as .* already\.$/, "The user {{name}} has this name or address already."],
] as const;

function describeFinding({ message }: Finding): string {
  for (const [pattern, text] of QUOTING) {
    const [, name, meant] = pattern.exec(message) ?? [];
    if (name) return [t(text, { name }), meant && t("Did you mean {{name}}?", { name: meant })].join(" ").trim();
  }
  return describeMessage(message);
}

function PagedRows<Row extends object>({ rows, columns }: { rows: Row[]; columns: Column<Row>[] }): ReactNode {
  const [page, setPage] = useState(1);
  const shown = rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((row, id) => ({ ...row, id }));
  return (
    <>
      <Rows<Row> rows={shown} columns={columns} empty={t("No records")} />
      <Pagination
        align="end"
        size="small"
        hideOnSinglePage
        showSizeChanger={false}
        current={page}
        total={rows.length}
        pageSize={PAGE_SIZE}
        onChange={setPage}
      />
    </>
  );
}

export function Faults({ faults }: { faults: Finding[] }): ReactNode {
  return (
    <>
      <Alert type="error" showIcon title={t("Nothing was saved. Correct these cells, and choose the file again.")} />
      <PagedRows
        rows={faults}
        columns={[
          { title: t("Cell"), width: 90, render: ({ path }) => <code>{path}</code> },
          { title: t("What is wrong"), render: describeFinding },
        ]}
      />
    </>
  );
}

function Access({ access }: { access: NonNullable<ImportPreview["access"]> }): ReactNode {
  if (access.alike.length === 0) return <Alert type="success" showIcon title={t("No one gains or loses access.")} />;
  const more = access.alike
    .slice(MOST_COHORTS)
    .reduce((sum, { users }) => sum + users.length, access.unlistedUserCount);
  return (
    <section className="impact" aria-label={t("Preview")}>
      {access.alike.slice(0, MOST_COHORTS).map(({ users, places }) => (
        <div className="cohort" key={users[0]}>
          <div className="people">
            <Chips texts={users} most={MOST_NAMES} />
          </div>
          {places.map(({ project, region, gained, lost, exact }) => (
            <div className="place" key={`${project} ${region}`}>
              <div>
                {[project && `${t("Project")} ${project}`, region && `${t("Region")} ${region}`]
                  .filter(Boolean)
                  .join(" · ") || t(places.length === 1 ? "Everywhere" : "Everywhere else")}
              </div>
              <div>
                <ActionDelta kind="gain" actions={gained} />
                <ActionDelta kind="loss" actions={lost} />
                {!gained.example && !lost.example && <span className="muted">{t("No change")}</span>}
                {!exact && <div className="muted small">{t("At most: conditions or resource patterns apply.")}</div>}
              </div>
            </div>
          ))}
        </div>
      ))}
      {more > 0 && <p className="muted">{t("The access of {{amount}} more changes too.", { amount: more })}</p>}
    </section>
  );
}

export function describeCounts(counts: Record<"createdCount" | "updatedCount" | "unchangedCount", number>): string {
  const { createdCount: created, updatedCount: updated, unchangedCount: unchanged } = counts;
  return t("{{created}} new, {{updated}} changed, {{unchanged}} unchanged.", { created, updated, unchanged });
}

function Outcome({ outcome }: ImportPreview["rows"][number]): ReactNode {
  if (outcome === "UNCHANGED") return <span className="muted">{t("No change")}</span>;
  return <Status tone={OUTCOMES[outcome][1]}>{t(OUTCOMES[outcome][0])}</Status>;
}

/** The rows as the server read them, and who would gain what. */
export function RowsToImport({ preview }: { preview: ImportPreview }): ReactNode {
  return (
    <>
      <strong role="status">{describeCounts(preview)}</strong>
      {preview.warnings.slice(0, PAGE_SIZE).map((warning) => (
        <Alert key={warning.path + warning.message} type="warning" showIcon title={describeFinding(warning)} />
      ))}
      <PagedRows
        rows={preview.rows}
        columns={[
          { title: t("Row"), render: ({ row }) => row },
          { title: t("User name"), render: ({ name }) => name },
          { title: t("E-mail"), render: ({ email }) => email ?? NONE },
          { title: t("Phone"), render: ({ phone }) => phone ?? NONE },
          { title: t("External id"), render: ({ externalId }) => externalId ?? NONE },
          { title: t("Groups"), render: ({ groups }) => <Chips texts={groups} most={3} /> },
          { title: t("Outcome"), render: (row) => <Outcome {...row} /> },
        ]}
      />
      {preview.access ? (
        <Access access={preview.access} />
      ) : (
        <Alert type="warning" showIcon title={t("Who gains and who loses access cannot be shown.")} />
      )}
    </>
  );
}
