import type { ReactNode } from "react";
import { Brand, LanguageSwitch } from "./brand.js";

/** The frame of the screens outside the console: signing in, and what stands in its way. */
export function Doorway({ title, lead, children }: { title: string; lead?: string; children?: ReactNode }): ReactNode {
  return (
    <main className="doorway">
      <title>{`${title} · Tenantry`}</title>
      <div className="row spread">
        <Brand />
        <LanguageSwitch />
      </div>
      <div className="panel">
        <h1>{title}</h1>
        {lead && <p className="muted">{lead}</p>}
        {children}
      </div>
    </main>
  );
}
