import { Form, Input, Select } from "antd";
import type { ReactNode } from "react";
import { send, useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { Status, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { useList } from "../../components/list-state.js";
import { Filter, PagedTable } from "../../components/paged-table.js";
import { type OrderStatus, OrdersDocument, RecordOrderDocument } from "../../generated/api.js";
import { type Text, t } from "../../texts/translate.js";

const STATUSES: Record<OrderStatus, [Text, "waiting" | "good" | "off"]> = {
  PENDING_PAYMENT: ["Awaiting payment", "waiting"],
  PROCESSING: ["Processing", "waiting"],
  PENDING_REVIEW: ["Awaiting review", "waiting"],
  PENDING_APPROVAL: ["Awaiting approval", "waiting"],
  COMPLETED: ["Completed", "good"],
  CANCELLED: ["Cancelled", "off"],
};

interface Order {
  number: string;
  status: OrderStatus;
}

function RecordOrder({ projectId, order }: { projectId: string; order?: Order }): ReactNode {
  return (
    <FormDialog<Order>
      title={t("Record an order")}
      initialValues={order ?? { status: "PENDING_PAYMENT" }}
      onSubmit={(input) => send(RecordOrderDocument, { input: { ...input, projectId } })}
    >
      <Form.Item name="number" label={t("Order number")} rules={REQUIRED}>
        <Input disabled={order !== undefined} autoComplete="off" />
      </Form.Item>
      <Form.Item name="status" label={t("Status")}>
        <Select options={Object.entries(STATUSES).map(([value, [label]]) => ({ value, label: t(label) }))} />
      </Form.Item>
    </FormDialog>
  );
}

export function Orders({ projectId }: { projectId: string }): ReactNode {
  const list = useList();
  const status = list.get("status");
  const unfinished = status ? status === "unfinished" : undefined;
  const query = useData(OrdersDocument, { id: projectId, ...list.cursor, unfinished });
  const needs = { action: "bss:order:update", projectId };
  const record = (order?: Order) => openDialog(<RecordOrder projectId={projectId} order={order} />);
  const statuses = [
    { value: "unfinished", label: t("Unfinished") },
    { value: "finished", label: t("Finished") },
  ];
  return (
    <PagedTable
      list={list}
      query={query}
      page={query.data?.project?.orders}
      empty={t("No orders are recorded. An unfinished one keeps the project from being disabled.")}
      filters={<Filter list={list} name="status" label={t("Status")} options={statuses} />}
      actions={
        <Action needs={needs} onClick={() => record()}>
          {t("Record an order")}
        </Action>
      }
      columns={[
        { title: t("Order number"), render: (order) => order.number },
        {
          title: t("Status"),
          render: (order) => <Status tone={STATUSES[order.status][1]}>{t(STATUSES[order.status][0])}</Status>,
        },
        { title: t("Changed"), render: (order) => <Time at={order.updatedAt} /> },
        {
          actions: (order) => (
            <RowAction
              needs={needs}
              blocked={
                STATUSES[order.status][1] !== "waiting" && t("A completed or cancelled order cannot be opened again.")
              }
              onClick={() => record(order)}
            >
              {t("Edit")}
            </RowAction>
          ),
        },
      ]}
    />
  );
}
