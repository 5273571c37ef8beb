import { Alert, Button } from "antd";
import type { ReactNode } from "react";
import type { PreviewQuery } from "../generated/api.js";
import { t } from "../texts/translate.js";
import { Name } from "./name.js";

export type Impact = NonNullable<PreviewQuery["previewChanges"]>;
type AccessChange = Impact["changes"]["nodes"][number];
type Place = Omit<AccessChange, "user">;

/** Gained or lost actions: their number by service, which opens to the list. */
export function ActionDelta({ kind, actions }: { kind: "gain" | "loss"; actions: Place["gained"] }): ReactNode {
  const { known, example } = actions;
  if (example === null) return null;
  const services = [...new Set(known.map((action) => action.split(":")[0]))];
  return (
    <details className={`delta ${kind}`} open={known.length <= 4}>
      <summary>
        <strong>{kind === "gain" ? t("Gains") : t("Loses")}</strong>{" "}
        {known.length > 0 ? t("{{count}} actions", { count: known.length }) : t("actions outside the catalog, such as")}{" "}
        <span className="muted">{services.join(" · ")}</span>
      </summary>
      <div className="chips">
        {(known.length > 0 ? known : [example]).map((action) => (
          <code key={action}>{action}</code>
        ))}
      </div>
    </details>
  );
}

function PlaceName({ place, isAlone }: { place: Place; isAlone: boolean }): ReactNode {
  const { projectId, region, resourceId } = place;
  if (resourceId) {
    return (
      <>
        {t("Resource")} <Name id={resourceId} isResource plain />
      </>
    );
  }
  if (!projectId && !region) return isAlone ? t("Everywhere") : t("Everywhere else");
  return (
    <>
      {projectId && (
        <>
          {t("Project")} <Name id={projectId} plain />
        </>
      )}
      {projectId && region && " · "}
      {region && `${t("Region")} ${region}`}
    </>
  );
}

/** Users for whom the same changes are shown together. */
function cohortsOf(changes: AccessChange[]): { names: string[]; places: Place[] }[] {
  const users = new Map<string, { name: string; places: Place[] }>();
  for (const { user, ...place } of changes) {
    users.set(user.id, { name: user.name, places: [...(users.get(user.id)?.places ?? []), place] });
  }
  const cohorts = new Map<string, { names: string[]; places: Place[] }>();
  for (const { name, places } of users.values()) {
    const key = JSON.stringify(places);
    cohorts.set(key, { names: [...(cohorts.get(key)?.names ?? []), name], places });
  }
  return [...cohorts.values()];
}

export function ImpactView({ impact, onMore }: { impact: Impact | null; onMore(): void }): ReactNode {
  if (!impact) {
    return <Alert type="warning" showIcon title={t("This change is too large to work out who gains and who loses.")} />;
  }
  if (impact.affectedUserCount === 0)
    return <Alert type="success" showIcon title={t("No one gains or loses access.")} />;
  return (
    <section className="impact" aria-label={t("Preview")}>
      <h2 aria-live="polite">{t("{{count}} users gain or lose access.", { count: impact.affectedUserCount })}</h2>
      {cohortsOf(impact.changes.nodes).map(({ names, places }) => (
        <div className="cohort" key={names.join()}>
          <div className="chips people">
            {names.map((name) => (
              <span className="person" key={name}>
                {name}
              </span>
            ))}
          </div>
          {places.map((place) => (
            <div className="place" key={`${place.projectId} ${place.region} ${place.resourceId}`}>
              <div>
                <PlaceName place={place} isAlone={places.length === 1} />
              </div>
              <div>
                <ActionDelta kind="gain" actions={place.gained} />
                <ActionDelta kind="loss" actions={place.lost} />
                {!place.gained.example && !place.lost.example && <span className="muted">{t("No change")}</span>}
                {!place.exact && (
                  <div className="muted small">{t("At most: conditions or resource patterns apply.")}</div>
                )}
              </div>
            </div>
          ))}
        </div>
      ))}
      {impact.changes.pageInfo.hasNextPage && <Button onClick={onMore}>{t("Show more")}</Button>}
    </section>
  );
}
