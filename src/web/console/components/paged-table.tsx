import { InboxOutlined, SearchOutlined } from "@ant-design/icons";
import { Button, Input, Pagination, Select, Table, type TableColumnType, type TableProps } from "antd";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Query } from "../api/client.js";
import { t } from "../texts/translate.js";
import { type ListState, PAGE_SIZES } from "./list-state.js";
import { Failed, Loading } from "./page.js";

const TYPING_MS = 200;

interface DataColumn<Row> {
  title: string;
  render(row: Row): ReactNode;
  /** The API's name of the field to sort by. */
  sort?: string;
  width?: number | string;
  className?: string;
}

/** The last column may hold the row's buttons. */
export type Column<Row> = DataColumn<Row> | { actions(row: Row): ReactNode };

function asData<Row>(column: Column<Row>): DataColumn<Row> {
  if (!("actions" in column)) return column;
  return { title: t("Operations"), className: "operations", render: (row) => <div>{column.actions(row)}</div> };
}

interface RowsProps<Row> extends Pick<TableProps<Row>, "expandable" | "onChange" | "loading"> {
  rows: readonly Row[];
  columns: Column<Row>[];
  /** What to say when there is no row. */
  empty: string;
  rowKey?: keyof Row & string;
  orderBy?: ListState<string>["orderBy"];
  selection?: { rows: Row[]; onChange(rows: Row[]): void; nameOf(row: Row): string };
}

/** A table of a short list that the server sends whole. On a narrow screen each row becomes a card. */
export function Rows<Row extends object>(props: RowsProps<Row>): ReactNode {
  const { rows, columns, empty, rowKey = "id" as keyof Row & string, orderBy, selection, ...table } = props;
  if (rows.length === 0) {
    return (
      <div className="notice" aria-busy={Boolean(table.loading)}>
        <InboxOutlined aria-hidden />
        <span>{empty}</span>
      </div>
    );
  }
  const order = orderBy?.direction === "DESC" ? "descend" : "ascend";
  const toColumn = ({ render, sort, ...column }: DataColumn<Row>, index: number): TableColumnType<Row> => ({
    ...column,
    key: sort ?? index,
    render: (_value, row) => render(row),
    onCell: () => ({ "data-label": column.title }) as object,
    ...(sort && { sorter: true, sortOrder: orderBy?.field === sort ? order : null }),
  });
  // Rows that are chosen stay so on other pages.
  const choose = (keys: unknown[]) =>
    selection?.onChange(keys.flatMap((key) => [...selection.rows, ...rows].find((row) => row[rowKey] === key) ?? []));
  return (
    <Table<Row>
      {...table}
      size="middle"
      rowKey={rowKey}
      dataSource={rows}
      columns={columns.map(asData).map(toColumn)}
      pagination={false}
      showSorterTooltip={false}
      rowSelection={
        selection && {
          preserveSelectedRowKeys: true,
          selectedRowKeys: selection.rows.map((row) => row[rowKey] as string),
          onChange: choose,
          getCheckboxProps: (row) => ({ "aria-label": selection.nameOf(row) }) as object,
          getTitleCheckboxProps: () => ({ "aria-label": t("Select all") }),
        }
      }
    />
  );
}

interface Connection<Row> {
  nodes: Row[];
  /** Asked for by a list with numbered pages. */
  totalCount?: number;
  /** Asked for by a list that has only cursors. */
  pageInfo?: { hasNextPage: boolean; endCursor: string | null };
}

function Pages({ list, page }: { list: ListState<string>; page: Connection<unknown> }): ReactNode {
  const earlier = useRef(new Map<string, string | undefined>());
  const { first, offset } = list.page;
  if (!page.pageInfo) {
    if (!page.totalCount) return null;
    return (
      <Pagination
        size="small"
        align="end"
        showLessItems
        current={offset / first + 1}
        pageSize={first}
        total={page.totalCount}
        pageSizeOptions={PAGE_SIZES}
        showSizeChanger={page.totalCount > 10 && { "aria-label": t("Rows on a page") }}
        showTotal={(total) => t("{{total}} in all", { total: total.toLocaleString("en") })}
        onChange={(number, size) => list.set(size === first ? { page: number, size: list.get("size") } : { size })}
      />
    );
  }
  const { after } = list.cursor;
  const { hasNextPage, endCursor } = page.pageInfo;
  if (!after && !hasNextPage) return null;
  const forward = () => {
    earlier.current.set(endCursor ?? "", after);
    list.set({ after: endCursor });
  };
  return (
    <div className="row cursor-pages">
      <Button disabled={!after} onClick={() => list.set({ after: earlier.current.get(after ?? "") })}>
        {!after || earlier.current.has(after) ? t("Previous page") : t("First page")}
      </Button>
      <Button disabled={!hasNextPage} onClick={forward}>
        {t("Next page")}
      </Button>
    </div>
  );
}

interface Props<Row> extends Omit<RowsProps<Row>, "rows" | "orderBy" | "onChange" | "loading"> {
  list: ListState<string>;
  query: Query<unknown>;
  /** The connection in the query's data. */
  page: Connection<Row> | null | undefined;
  filters?: ReactNode;
  actions?: ReactNode;
}

/** A list that the server filters, sorts and pages. */
export function PagedTable<Row extends object>(props: Props<Row>): ReactNode {
  const { list, query, page, filters, actions, empty, ...table } = props;
  const isPastEnd = !query.loading && page?.nodes.length === 0 && Boolean(list.page.offset || list.cursor.after);
  useEffect(() => {
    if (isPastEnd) list.set({}, { replace: true });
  }, [isPastEnd, list]);

  const sort: TableProps<Row>["onChange"] = (_page, _filters, sorter) => {
    const { columnKey, order } = [sorter].flat()[0] ?? {};
    list.set({ sort: order && String(columnKey), descending: order === "descend" ? 1 : null });
  };
  return (
    <div className="list" aria-busy={query.loading}>
      {(filters || actions) && (
        <div className="toolbar">
          <div className="row filters">{filters}</div>
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {page ? (
        <>
          <Rows
            {...table}
            rows={page.nodes}
            empty={list.isFiltered ? t("Nothing matches. Try another search or filter.") : empty}
            orderBy={list.orderBy}
            onChange={sort}
            loading={query.loading && { delay: 300 }}
          />
          <Pages list={list} page={page} />
        </>
      ) : query.error && !query.loading ? (
        <Failed error={query.error} />
      ) : (
        <Loading />
      )}
    </div>
  );
}

/** Sets a filter of the list, `search` unless named, shortly after the typing stops. */
export function SearchBox(props: { list: ListState<string>; label: string; name?: string }): ReactNode {
  const { list, label, name = "search" } = props;
  const [typed, setTyped] = useState<string>();
  const commit = useEffectEvent(() => {
    list.set({ [name]: typed }, { replace: list.get(name) !== undefined });
    setTyped(undefined);
  });
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(commit, TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <Input
      className="search"
      type="search"
      aria-label={label}
      aria-busy={typed !== undefined}
      placeholder={label}
      prefix={<SearchOutlined aria-hidden />}
      value={typed ?? list.get(name) ?? ""}
      onChange={(event) => setTyped(event.target.value)}
      onPressEnter={(event) => event.preventDefault()}
    />
  );
}

export function Filter(props: {
  list: ListState<string>;
  name: string;
  label: string;
  options: { value: string; label: string }[];
  /** Filters that depend on this one. */
  resets?: string[];
}): ReactNode {
  const { list, name, label, options, resets = [] } = props;
  return (
    <Select
      className="filter"
      aria-label={label}
      placeholder={label}
      allowClear
      showSearch={options.length > 10 && { optionFilterProp: "label" }}
      virtual={false}
      popupMatchSelectWidth={false}
      options={options}
      value={list.get(name)}
      onChange={(value) => list.set({ ...Object.fromEntries(resets.map((other) => [other, null])), [name]: value })}
    />
  );
}
