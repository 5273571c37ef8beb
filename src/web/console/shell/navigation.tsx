import { Tooltip } from "antd";
import type { ReactNode } from "react";
import { NavLink } from "react-router";
import { describeMissing } from "../api/errors.js";
import { useMissingAction } from "../api/rights.js";
import { t } from "../texts/translate.js";
import { MENU, type MenuEntry } from "./routes.js";

function Entry({ to, label, icon: Icon, needs, onChoose }: MenuEntry & { onChoose?: () => void }): ReactNode {
  const missing = useMissingAction(needs);
  const link = (
    <NavLink
      to={to}
      end={to === "/"}
      aria-disabled={missing ? true : undefined}
      aria-description={missing ? describeMissing(missing) : undefined}
      onClick={(event) => (missing ? event.preventDefault() : onChoose?.())}
    >
      <Icon aria-hidden />
      {t(label)}
    </NavLink>
  );
  return (
    <Tooltip title={missing && describeMissing(missing)} placement="right" trigger={["hover", "focus"]}>
      {link}
    </Tooltip>
  );
}

export function Navigation({ onChoose }: { onChoose?: () => void }): ReactNode {
  return (
    <nav className="navigation" aria-label={t("Menu")}>
      {MENU.map(({ heading, entries }) => (
        <div key={heading ?? ""}>
          {heading && <div className="heading">{t(heading)}</div>}
          {entries.map((entry) => (
            <Entry key={entry.to} {...entry} onChoose={onChoose} />
          ))}
        </div>
      ))}
    </nav>
  );
}
