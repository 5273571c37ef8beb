import type { ReactNode } from "react";
import { Name } from "../../components/name.js";
import type { ScopeKind } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

export interface Scope {
  kind: ScopeKind;
  region: string | null;
  projectId: string | null;
}

/** Where a grant applies. */
export function ScopeName({ scope: { region, projectId }, plain }: { scope: Scope; plain?: boolean }): ReactNode {
  if (!region && !projectId) return t("Account-wide");
  return (
    <>
      <span className="muted">{projectId ? t("Project") : t("Region")}</span>{" "}
      {projectId ? <Name id={projectId} plain={plain} /> : region}
    </>
  );
}
