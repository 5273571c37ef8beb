import { useData } from "../../api/client.js";
import { CatalogDocument } from "../../generated/api.js";
import { catalogText, t } from "../../texts/translate.js";

export interface ServiceActions {
  name: string;
  title: string;
  actions: { value: string; description?: string }[];
}

/** The catalog's actions by service. With `patterns`, each service starts with its most useful wildcards. */
export function useActions({ patterns }: { patterns: boolean }): ServiceActions[] {
  const services = useData(CatalogDocument, {}).data?.catalog ?? [];
  return services.map(({ name, title, actions, actionDescriptions }) => {
    const descriptions = new Map(actionDescriptions.map(({ action, description }) => [action, description]));
    const wildcards = [
      { value: `${name}:*:*`, description: t("Everything in this service") },
      { value: `${name}:*:get*`, description: t("Read details") },
      { value: `${name}:*:list*`, description: t("Read lists") },
    ];
    const known = actions.map((value) => ({ value, description: descriptions.get(value) }));
    return { name, title: catalogText(title), actions: patterns ? [...wildcards, ...known] : known };
  });
}
