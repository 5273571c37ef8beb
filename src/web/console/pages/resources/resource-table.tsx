import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { NONE, Tags } from "../../components/details.js";
import type { ListState } from "../../components/list-state.js";
import { Name, resourcePath } from "../../components/name.js";
import { type Column, Filter, PagedTable, SearchBox } from "../../components/paged-table.js";
import {
  RegionsDocument,
  type ResourceRowFragment as Resource,
  ResourcesDocument,
  ResourceTypesDocument,
  type ResourceTypesQuery,
} from "../../generated/api.js";
import { catalogText, t } from "../../texts/translate.js";

type ResourceType = NonNullable<ResourceTypesQuery["catalog"]>[number]["resourceTypes"][number];

export function useResourceTypes(): ResourceType[] {
  return useData(ResourceTypesDocument, {}).data?.catalog?.flatMap((service) => service.resourceTypes) ?? [];
}

export function typeTitle(types: ResourceType[], name: string): string {
  return catalogText(types.find((type) => type.name === name)?.title ?? name);
}

interface Props {
  list: ListState;
  projectId?: string;
  /** Only this type, in place of the filters for it. */
  type?: string;
  /** In a dialog: fewer columns, and no links. */
  brief?: boolean;
  chosen?: Resource[];
  onChoose?(resources: Resource[]): void;
  actions?: ReactNode;
  empty: string;
}

export function ResourceTable({ list, projectId, type, brief, chosen, onChoose, actions, empty }: Props): ReactNode {
  const types = useResourceTypes();
  const regions = useData(RegionsDocument, {}).data?.regions ?? [];
  const product = type ? undefined : list.get("product");
  const filter = {
    projectId,
    search: list.search,
    region: list.get("region"),
    product,
    type: type ?? list.get("type"),
  };
  const query = useData(ResourcesDocument, { ...list.page, orderBy: list.orderBy, filter });
  const optionsOf = (values: string[]) => [...new Set(values)].map((value) => ({ value, label: value }));
  const ofProduct = types.filter((known) => !product || known.product === product);

  const columns: (Column<Resource> | false)[] = [
    {
      title: t("Resource name"),
      sort: "NAME",
      render: ({ id, name }) => (brief ? name : <Link to={resourcePath(id)}>{name}</Link>),
    },
    !projectId && { title: t("Project"), render: (resource) => <Name id={resource.projectId} /> },
    { title: t("Region"), render: (resource) => resource.region ?? NONE },
    { title: t("Product"), render: (resource) => resource.product },
    { title: t("Resource type"), render: (resource) => typeTitle(types, resource.type) },
    !brief && { title: t("Tags"), render: (resource) => <Tags tags={resource.tags} /> },
  ];
  const filters = (
    <>
      <SearchBox list={list} label={t("Search by name")} />
      {regions.length > 0 && (
        <Filter list={list} name="region" label={t("Region")} options={optionsOf(regions.map(({ name }) => name))} />
      )}
      {!type && (
        <>
          <Filter
            list={list}
            name="product"
            label={t("Product")}
            resets={["type"]}
            options={optionsOf(types.map((known) => known.product))}
          />
          <Filter
            list={list}
            name="type"
            label={t("Resource type")}
            options={ofProduct.map(({ name, title }) => ({ value: name, label: catalogText(title) }))}
          />
        </>
      )}
    </>
  );
  return (
    <PagedTable<Resource>
      list={list}
      query={query}
      page={query.data?.resources}
      empty={empty}
      filters={filters}
      actions={actions}
      selection={onChoose && { rows: chosen ?? [], onChange: onChoose, nameOf: ({ name }) => name }}
      columns={columns.filter((column) => column !== false)}
    />
  );
}
