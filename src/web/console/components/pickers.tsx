import { Select, type SelectProps, Spin } from "antd";
import { type ReactNode, type UIEvent, useState } from "react";
import type { TypedDocumentNode } from "urql";
import { useData } from "../api/client.js";
import { describeFailure, failureOf } from "../api/errors.js";
import {
  GroupChoicesDocument,
  PolicyChoicesDocument,
  ProjectChoicesDocument,
  RegionsDocument,
  ResourceChoicesDocument,
  UserChoicesDocument,
} from "../generated/api.js";
import { catalogText, t } from "../texts/translate.js";
import { Described } from "./details.js";
import { Name } from "./name.js";
import { useSettled } from "./use-settled.js";

const PAGE_SIZE = 30;

export interface Choice {
  id: string;
  name: string;
  description?: string | null;
  kind?: string;
  isOwner?: boolean;
}

export type ChoicesDocument = TypedDocumentNode<
  { choices: { totalCount: number; nodes: Choice[] } | null },
  { first?: number; offset?: number; search?: string }
>;

export const CHOICES = {
  user: UserChoicesDocument,
  group: GroupChoicesDocument,
  policy: PolicyChoicesDocument,
  project: ProjectChoicesDocument,
  resource: ResourceChoicesDocument,
} satisfies Record<string, ChoicesDocument>;

export function descriptionOf({ description, kind }: Pick<Choice, "description" | "kind">): string {
  return kind === "SYSTEM" ? catalogText(description ?? "") : (description ?? "");
}

interface Props extends SelectProps {
  of: keyof typeof CHOICES;
  /** More variables of its query. */
  filter?: Record<string, string | null | undefined>;
  exclude?(choice: Choice): boolean;
}

/** Chooses ids. The server searches, and the next page comes as the list is scrolled. */
export function Picker({ of, filter, exclude, ...select }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState("");
  const search = useSettled(typed) || undefined;
  const question = JSON.stringify([search, filter]);
  const [scrolled, setScrolled] = useState({ question, choices: [] as Choice[] });
  const earlier = scrolled.question === question ? scrolled.choices : [];
  const variables = { ...filter, search, first: PAGE_SIZE, offset: earlier.length };
  const { data, error, loading } = useData(CHOICES[of] as ChoicesDocument, isOpen ? variables : null);
  // While a search is under way there is nothing to choose, so that Enter cannot take a row of the last one.
  const isSearching = typed !== (search ?? "") || (loading && earlier.length === 0);
  const choices = [...new Map([...earlier, ...(data?.choices?.nodes ?? [])].map((one) => [one.id, one])).values()];

  const loadMore = ({ currentTarget: list }: UIEvent) => {
    const isAtEnd = list.scrollTop + list.clientHeight > list.scrollHeight - 100;
    if (isAtEnd && !loading && choices.length < (data?.choices?.totalCount ?? 0)) setScrolled({ question, choices });
  };
  const shown = isSearching ? [] : choices.filter((choice) => !exclude?.(choice));
  const nothing = error ? describeFailure(failureOf(error)) : t("Nothing matches. Try another search or filter.");
  return (
    <Select
      allowClear
      virtual={false}
      placeholder={t("Search by name")}
      showSearch={{ filterOption: false, onSearch: setTyped }}
      options={shown.map((choice) => ({ value: choice.id, label: choice.name, description: descriptionOf(choice) }))}
      optionRender={({ data: option }) => <Described description={option.description}>{option.label}</Described>}
      labelRender={({ label, value }) => label ?? <Name id={String(value)} isResource={of === "resource"} plain />}
      notFoundContent={isSearching ? <Spin size="small" /> : <span className="muted">{nothing}</span>}
      onOpenChange={(open) => {
        setOpen(open);
        if (!open) setTyped("");
      }}
      onSelect={() => setTyped("")}
      onPopupScroll={loadMore}
      {...select}
    />
  );
}

export function RegionPicker(select: SelectProps): ReactNode {
  const regions = useData(RegionsDocument, {}).data?.regions ?? [];
  return (
    <Select
      allowClear
      showSearch
      virtual={false}
      options={regions.map(({ name }) => ({ value: name, label: name }))}
      notFoundContent={<span className="muted">{t("No region matches.")}</span>}
      {...select}
    />
  );
}
