import { useData } from "../../api/client.js";
import { CatalogDocument } from "../../generated/api.js";
import { catalogText, t } from "../../texts/translate.js";

// What the editors offer. The server judges what is written, so a word that is missing here can still be typed.

const COMPARISONS = [
  ...["Equals", "Match", "EqualsIgnoreCase", "StartWith", "EndWith", "Like"].flatMap((how) => [
    `String${how}`,
    `StringNot${how}`,
  ]),
  "NumberEquals",
  "NumberNotEquals",
  ...["LessThan", "LessThanEquals", "GreaterThan", "GreaterThanEquals"].flatMap((how) => [
    `Number${how}`,
    `Date${how}`,
  ]),
  "Bool",
  "IpAddress",
  "NotIpAddress",
];

export const OPERATORS = [
  ...COMPARISONS,
  ...["Null", "IsNull", "IsNotNull", "IsNullOrEmpty"],
  ...COMPARISONS.flatMap((operator) => [`${operator}IfExists`, `ForAnyValue:${operator}`, `ForAllValues:${operator}`]),
];

export const CONDITION_KEYS = [
  "g:ResourceTag/",
  "g:PrincipalTag/",
  "g:UserName",
  "g:UserId",
  "g:UserExternalId",
  "g:DomainName",
  "g:DomainId",
  "g:ProjectName",
  "g:EnterpriseProjectId",
  "g:ServiceName",
  "g:CurrentTime",
  "g:SourceIp",
  "g:MFAPresent",
  "g:MFAAge",
];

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
