import type { ReactNode } from "react";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { t } from "../../texts/translate.js";
import { ResourceTable } from "./resource-table.js";

export function Resources(): ReactNode {
  return (
    <Page
      title={t("Resources")}
      lead={t("All that you may see, across projects. To register or move one, open its project.")}
    >
      <Panel>
        <ResourceTable list={useList()} empty={t("There are no resources that you may see.")} />
      </Panel>
    </Page>
  );
}
