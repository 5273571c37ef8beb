import { Tabs, Typography } from "antd";
import dayjs from "dayjs";
import type { ReactNode } from "react";
import { useNavigate, useParams } from "react-router";
import { t } from "../texts/translate.js";

export const NONE = <span className="muted">—</span>;

/** Labelled values. An empty one is a dash. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode, size?: "long"][] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, value, size]) => (
        <div key={label} className={size}>
          <dt>{label}</dt>
          <dd>{value || NONE}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Tabs with addresses of their own. The route ends in `:tab?`. */
export function PageTabs(props: {
  base: string;
  tabs: { key: string; label: string; content: ReactNode }[];
}): ReactNode {
  const { tab } = useParams();
  const navigate = useNavigate();
  return (
    <Tabs
      className="panel tabs"
      destroyOnHidden
      activeKey={(props.tabs.find(({ key }) => key === tab) ?? props.tabs[0])?.key}
      onChange={(key) => navigate(`${props.base}/${key}`)}
      items={props.tabs.map(({ key, label, content }) => ({ key, label, children: content }))}
    />
  );
}

export function Time({ at, seconds = false }: { at: string; seconds?: boolean }): ReactNode {
  return (
    <time dateTime={at} title={dayjs(at).format("YYYY-MM-DD HH:mm:ss Z")}>
      {dayjs(at).format(seconds ? "YYYY-MM-DD HH:mm:ss" : "YYYY-MM-DD HH:mm")}
    </time>
  );
}

export function Copyable({ text }: { text: string }): ReactNode {
  return (
    <Typography.Text className="copyable" copyable>
      {text}
    </Typography.Text>
  );
}

export function Status({
  tone,
  children,
}: {
  tone: "good" | "bad" | "waiting" | "off";
  children: ReactNode;
}): ReactNode {
  return <span className={`status ${tone}`}>{children}</span>;
}

/** A name with its description below it. */
export function Described({ children, description }: { children: ReactNode; description?: ReactNode }): ReactNode {
  return (
    <div>
      <div>{children}</div>
      {description && <div className="muted small">{description}</div>}
    </div>
  );
}

/** When something ends, if it does. */
export function Ends({ at }: { at: string | null | undefined }): ReactNode {
  if (!at) return <span className="muted">{t("Never")}</span>;
  return Date.parse(at) > Date.now() ? <Time at={at} /> : <Status tone="off">{t("Expired")}</Status>;
}

export function Enabled({ is }: { is: boolean }): ReactNode {
  return is ? <Status tone="good">{t("Enabled")}</Status> : <Status tone="off">{t("Disabled")}</Status>;
}

/** Short texts side by side. Past `most`, only their number is shown. */
export function Chips({ texts, most = texts.length }: { texts: string[]; most?: number }): ReactNode {
  if (texts.length === 0) return NONE;
  return (
    <div className="chips">
      {[...texts.slice(0, most).entries()].map(([position, text]) => (
        <span className="chip" key={position}>
          {text}
        </span>
      ))}
      {texts.length > most && <span title={texts.slice(most).join(", ")}>+{texts.length - most}</span>}
    </div>
  );
}

export function Tags({ tags }: { tags: { key: string; value: string }[] }): ReactNode {
  return <Chips texts={tags.map(({ key, value }) => (value === "" ? key : `${key} = ${value}`))} />;
}
