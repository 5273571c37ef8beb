import type { ReactNode } from "react";
import { NONE, Status } from "../../components/details.js";
import { t } from "../../texts/translate.js";
import { statementsOf } from "./document.js";
import "./policies.css";

export function Effect({ allows }: { allows: boolean }): ReactNode {
  return allows ? <Status tone="good">{t("Allow")}</Status> : <Status tone="bad">{t("Deny")}</Status>;
}

function Codes({ texts }: { texts: string[] }): ReactNode {
  if (texts.length === 0) return NONE;
  return (
    <div className="chips">
      {[...new Set(texts)].map((text) => (
        <code key={text}>{text}</code>
      ))}
    </div>
  );
}

/** A stored policy, for reading. */
export function Statements({ document }: { document: unknown }): ReactNode {
  return (
    <div>
      {statementsOf(document).map(({ id, effect, actions, resources, clauses }) => (
        <div className="statement" key={id}>
          <Effect allows={effect === "Allow"} />
          <Codes texts={actions} />
          {resources.length > 0 && (
            <>
              <span className="muted">{t("Resources")}</span>
              <Codes texts={resources} />
            </>
          )}
          {clauses.length > 0 && (
            <>
              <span className="muted">{t("Conditions")}</span>
              <Codes
                texts={clauses.map(({ key, operator, values }) => `${key} ${operator} ${JSON.stringify(values)}`)}
              />
            </>
          )}
        </div>
      ))}
    </div>
  );
}
