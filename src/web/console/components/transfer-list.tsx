import { Checkbox, Pagination, Transfer, type TransferProps } from "antd";
import { type Key, type ReactNode, useState } from "react";
import { useData } from "../api/client.js";
import { t } from "../texts/translate.js";
import { Described } from "./details.js";
import { Failed } from "./page.js";
import { CHOICES, type Choice, type ChoicesDocument, descriptionOf } from "./pickers.js";
import { useSettled } from "./use-settled.js";

const PAGE_SIZE = 20;

type Item = Choice & { description: string };

interface Props {
  of: "group" | "policy";
  titles: [available: string, chosen: string];
  /** More variables of its query. */
  filter?: Record<string, string | undefined>;
  most?: number;
  /** Says how many more may be chosen. */
  describeRoom?(room: number): string;
  value?: Choice[];
  onChange?(chosen: Choice[]): void;
}

/** The guide's two lists with arrows between them, as a form's field. The server searches and pages the left one. */
export function TransferList(props: Props): ReactNode {
  const { of, titles, filter, most = Number.POSITIVE_INFINITY, describeRoom, value: chosen = [], onChange } = props;
  const [typed, setTyped] = useState("");
  const search = useSettled(typed) || undefined;
  const question = JSON.stringify([search, filter]);
  const [paging, setPaging] = useState({ question, page: 1 });
  const page = paging.question === question ? paging.page : 1;
  const variables = { ...filter, search, first: PAGE_SIZE, offset: (page - 1) * PAGE_SIZE };
  const { data, error, loading } = useData(CHOICES[of] as ChoicesDocument, variables);
  const available = data?.choices?.nodes ?? [];
  // What is ticked stays so on other pages.
  const [ticked, setTicked] = useState<Choice[]>([]);
  const known = new Map([...available, ...ticked, ...chosen].map((choice) => [choice.id, choice]));
  const choicesOf = (ids: Key[]) => ids.flatMap((id) => known.get(String(id)) ?? []);
  const isChosen = ({ id }: Choice) => chosen.some((choice) => choice.id === id);
  const isFull = chosen.length + ticked.filter((choice) => !isChosen(choice)).length >= most;

  const body: TransferProps<Item>["children"] = ({ direction, filteredItems, selectedKeys, onItemSelect }) => {
    if (direction === "left" && error && !data?.choices) return <Failed error={error} />;
    return (
      <div className="choices" aria-busy={direction === "left" && loading}>
        {filteredItems.length === 0 && !loading && <div className="notice">{t("No records")}</div>}
        {filteredItems.map((choice) => (
          <Checkbox
            key={choice.id}
            checked={selectedKeys.includes(choice.id)}
            disabled={direction === "left" && isFull && !selectedKeys.includes(choice.id)}
            onChange={({ target }) => onItemSelect(choice.id, target.checked)}
          >
            <Described description={choice.description}>{choice.name}</Described>
          </Checkbox>
        ))}
      </div>
    );
  };
  const pages = (
    <Pagination
      size="small"
      align="end"
      simple={{ readOnly: true }}
      showSizeChanger={false}
      current={page}
      pageSize={PAGE_SIZE}
      total={Math.max(data?.choices?.totalCount ?? 0, 1)}
      onChange={(next) => setPaging({ question, page: next })}
    />
  );
  const room = <span className="muted">{describeRoom?.(most - chosen.length)}</span>;
  return (
    <Transfer<Item>
      className="transfer"
      dataSource={[...known.values()].map((choice) => ({ ...choice, description: descriptionOf(choice) }))}
      rowKey={({ id }) => id}
      render={({ name }) => name}
      targetKeys={chosen.map(({ id }) => id)}
      selectedKeys={ticked.map(({ id }) => id)}
      onSelectChange={(left, right) => setTicked(choicesOf([...left, ...right]))}
      onChange={(ids) => onChange?.(choicesOf(ids))}
      selectAllLabels={[titles[0], `${titles[1]} (${chosen.length})`]}
      showSelectAll={false}
      actions={[t("Select"), t("Remove")]}
      showSearch={{ placeholder: t("Search by name") }}
      onSearch={(direction, text) => direction === "left" && setTyped(text)}
      filterOption={(text, choice, direction) =>
        direction === "left"
          ? available.some(({ id }) => id === choice.id)
          : choice.name.toLowerCase().includes(text.toLowerCase())
      }
      footer={(_list, side) => (side?.direction === "left" ? pages : room)}
    >
      {body}
    </Transfer>
  );
}
