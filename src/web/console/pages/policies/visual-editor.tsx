import { DeleteOutlined, PlusOutlined } from "@ant-design/icons";
import { AutoComplete, Button, Input, Radio, Select } from "antd";
import { type ReactNode, useState } from "react";
import { Described } from "../../components/details.js";
import type { ProblemFragment as Problem } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { type Clause, newClause, newStatement, type Statement } from "./document.js";
import { CONDITION_KEYS, OPERATORS } from "./operators.js";
import { Problems } from "./problems.js";
import { type ServiceActions, useActions } from "./vocabulary.js";

const MOST_OFFERED = 60;

interface Edits<Value> {
  value: Value;
  onChange(value: Value): void;
  onRemove?(): void;
}

const matching = (words: string[], typed: string) =>
  words.filter((word) => word.toLowerCase().includes(typed.toLowerCase())).map((value) => ({ value }));

function edits<Item extends { id: number }>(items: Item[], item: Item, onChange: (items: Item[]) => void): Edits<Item> {
  return {
    value: item,
    onChange: (changed) => onChange(items.map((other) => (other === item ? changed : other))),
    onRemove: () => onChange(items.filter((other) => other !== item)),
  };
}

/** Free texts. No character separates them, since a variable's default may hold a comma. */
function Texts({ label, placeholder, ...select }: Edits<string[]> & { label: string; placeholder: string }): ReactNode {
  return (
    <Select
      className="wide"
      mode="tags"
      virtual={false}
      suffixIcon={null}
      notFoundContent={null}
      aria-label={label}
      placeholder={placeholder}
      {...select}
    />
  );
}

function ClauseForm({ value: clause, onChange, onRemove }: Edits<Clause>): ReactNode {
  return (
    <div className="clause">
      <AutoComplete
        aria-label={t("Condition key")}
        placeholder={t("Condition key")}
        virtual={false}
        options={matching(CONDITION_KEYS, clause.key)}
        value={clause.key}
        onChange={(key) => onChange({ ...clause, key })}
      />
      <Select
        aria-label={t("Operator")}
        showSearch
        virtual={false}
        popupMatchSelectWidth={false}
        options={matching(OPERATORS, "")}
        value={clause.operator}
        onChange={(operator) => onChange({ ...clause, operator })}
      />
      <Texts
        label={t("Values")}
        placeholder={t("Type a value, then Enter")}
        value={clause.values}
        onChange={(values) => onChange({ ...clause, values })}
      />
      <Button aria-label={t("Remove the condition")} icon={<DeleteOutlined aria-hidden />} onClick={onRemove} />
    </div>
  );
}

function Actions({ services, value, onChange }: Edits<string[]> & { services: ServiceActions[] }): ReactNode {
  const [service, setService] = useState<string>();
  const [typed, setTyped] = useState("");
  const offered = services
    .flatMap(({ name, actions }) => (!service || name === service ? actions : []))
    .filter((action) => `${action.value} ${action.description ?? ""}`.toLowerCase().includes(typed.toLowerCase()));
  return (
    <div className="action-row">
      <Select
        aria-label={t("Service")}
        placeholder={t("All services")}
        allowClear
        virtual={false}
        popupMatchSelectWidth={false}
        options={services.map(({ name, title }) => ({ value: name, label: `${name} · ${title}` }))}
        value={service}
        onChange={setService}
      />
      <Select
        mode="tags"
        aria-label={t("Actions")}
        placeholder={t("Choose actions, or type a pattern such as ecs:*:get*")}
        virtual={false}
        showSearch={{ filterOption: false, onSearch: setTyped }}
        options={service ? offered : offered.slice(0, MOST_OFFERED)}
        optionRender={({ data }) => <Described description={data.description}>{data.value}</Described>}
        value={value}
        onChange={(actions) => {
          setTyped("");
          onChange(actions);
        }}
      />
    </div>
  );
}

function StatementForm(
  props: Edits<Statement> & { number: number; services: ServiceActions[]; problems: Problem[] },
): ReactNode {
  const { value: statement, number, services, problems, onRemove } = props;
  const change = (changes: Partial<Statement>) => props.onChange({ ...statement, ...changes });
  const effects = [
    { value: "Allow", label: t("Allow") },
    { value: "Deny", label: t("Deny") },
  ];
  return (
    <fieldset className="statement-form">
      <legend>{t("Statement {{number}}", { number })}</legend>
      <span className="muted">{t("Effect")}</span>
      <div className="row spread">
        <Radio.Group
          name={`effect-${statement.id}`}
          aria-label={t("Effect")}
          optionType="button"
          options={effects}
          value={statement.effect}
          onChange={({ target }) => change({ effect: target.value })}
        />
        {onRemove && (
          <Button type="text" danger onClick={onRemove}>
            {t("Remove the statement")}
          </Button>
        )}
      </div>
      <span className="muted">{t("Actions")}</span>
      <Actions services={services} value={statement.actions} onChange={(actions) => change({ actions })} />
      <span className="muted">{t("Resources")}</span>
      <Texts
        label={t("Resources")}
        placeholder={t("All, or patterns such as ecs:*:*:servers:web-*")}
        value={statement.resources}
        onChange={(resources) => change({ resources })}
      />
      <span className="muted">{t("Conditions")}</span>
      <div className="stack">
        {statement.clauses.map((clause) => (
          <ClauseForm key={clause.id} {...edits(statement.clauses, clause, (clauses) => change({ clauses }))} />
        ))}
        <Button
          type="dashed"
          icon={<PlusOutlined aria-hidden />}
          onClick={() => change({ clauses: [...statement.clauses, newClause()] })}
        >
          {t("Add a condition")}
        </Button>
      </div>
      <span className="muted">{t("Label")}</span>
      <Input
        aria-label={t("Label")}
        placeholder={t("Optional")}
        value={statement.sid}
        onChange={({ target }) => change({ sid: target.value || undefined })}
      />
      {problems.length > 0 && (
        <>
          <span />
          <Problems problems={problems} />
        </>
      )}
    </fieldset>
  );
}

export function VisualEditor({ value, onChange, problems }: Edits<Statement[]> & { problems: Problem[] }): ReactNode {
  const services = useActions({ patterns: true });
  return (
    <div className="stack">
      {value.map((statement, index) => (
        <StatementForm
          key={statement.id}
          {...edits(value, statement, onChange)}
          {...(value.length === 1 && { onRemove: undefined })}
          number={index + 1}
          services={services}
          problems={problems.filter(({ path }) => path?.startsWith(`Statement[${index}]`))}
        />
      ))}
      <Problems problems={problems.filter(({ path }) => !path?.startsWith("Statement["))} />
      <Button type="dashed" icon={<PlusOutlined aria-hidden />} onClick={() => onChange([...value, newStatement()])}>
        {t("Add a statement")}
      </Button>
    </div>
  );
}
