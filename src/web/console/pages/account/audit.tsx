import { DatePicker } from "antd";
import dayjs from "dayjs";
import type { ReactNode } from "react";
import { useData } from "../../api/client.js";
import { RowAction } from "../../components/action.js";
import { Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type ListState, useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { Filter, PagedTable, SearchBox } from "../../components/paged-table.js";
import { Picker } from "../../components/pickers.js";
import { AuditDocument, type AuditFilter, type AuditOutcome, OperationsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { ExportAudit } from "../files/export-audit.js";
import { Actor, EventDialog, OUTCOMES, Outcome, operationsOf, Targets } from "./audit-event.js";
import "./account.css";

function dayIn(list: ListState, name: string): dayjs.Dayjs | undefined {
  const day = dayjs(list.get(name) ?? null);
  return day.isValid() ? day : undefined;
}

function filterOf(list: ListState): AuditFilter {
  return {
    actorId: list.get("actorId"),
    operation: list.get("operation"),
    outcome: list.get<AuditOutcome>("outcome"),
    targetId: list.get("targetId")?.trim(),
    since: dayIn(list, "since")?.startOf("day").toISOString(),
    until: dayIn(list, "until")?.endOf("day").toISOString(),
  };
}

function Filters({ list }: { list: ListState }): ReactNode {
  const mutations = useData(OperationsDocument, {}).data?.__schema.mutationType?.fields ?? [];
  const operations = mutations.map(({ name }) => name).filter((name) => !name.endsWith("WithCookie"));
  const day = (name: string, label: string) => (
    <DatePicker
      className="filter"
      aria-label={label}
      placeholder={label}
      value={dayIn(list, name) ?? null}
      onChange={(chosen) => list.set({ [name]: chosen?.format("YYYY-MM-DD") })}
    />
  );
  return (
    <>
      <Picker
        className="filter"
        of="user"
        aria-label={t("Who")}
        placeholder={t("Who")}
        popupMatchSelectWidth={260}
        value={list.get("actorId")}
        onChange={(actorId) => list.set({ actorId })}
      />
      <Filter
        list={list}
        name="operation"
        label={t("Event")}
        options={operations.sort().map((value) => ({ value, label: value }))}
      />
      <Filter
        list={list}
        name="outcome"
        label={t("Outcome")}
        options={Object.entries(OUTCOMES).map(([value, [label]]) => ({ value, label: t(label) }))}
      />
      {day("since", t("First day"))}
      {day("until", t("Last day"))}
      <SearchBox list={list} name="targetId" label={t("Concerns this id")} />
    </>
  );
}

export function Audit(): ReactNode {
  const list = useList();
  const query = useData(AuditDocument, { ...list.cursor, filter: filterOf(list) });
  return (
    <Page
      title={t("Audit log")}
      lead={t("Who changed what, or tried to. The newest comes first.")}
      actions={<ExportAudit filter={filterOf(list)} />}
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.auditEvents}
          empty={t("No records")}
          filters={<Filters list={list} />}
          columns={[
            { title: t("Time"), render: (event) => <Time at={event.at} seconds /> },
            { title: t("Who"), render: (event) => <Actor event={event} /> },
            { title: t("Event"), width: "24%", render: (event) => <code>{operationsOf(event)}</code> },
            { title: t("Concerns"), width: "28%", render: (event) => <Targets event={event} brief /> },
            { title: t("Outcome"), render: (event) => <Outcome event={event} /> },
            {
              actions: (event) => (
                <RowAction onClick={() => openDialog(<EventDialog event={event} />)}>{t("Details")}</RowAction>
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
