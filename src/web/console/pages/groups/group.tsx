import type { ReactNode } from "react";
import { useNavigate, useParams } from "react-router";
import { useData } from "../../api/client.js";
import { Copyable, Facts, PageTabs, Status, Time } from "../../components/details.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { GroupDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { SharesTab } from "../resources/shares.js";
import { Grants } from "./grants.js";
import { GroupActions } from "./group-dialogs.js";
import { Members } from "./members.js";

export function Group(): ReactNode {
  const { id = "" } = useParams();
  const navigate = useNavigate();
  const query = useData(GroupDocument, { id });
  const group = query.data?.group;
  const parent = { to: "/groups", label: t("Groups") };
  if (!group) return <PendingPage parent={parent} query={query} />;
  return (
    <Page
      title={group.name}
      parent={parent}
      status={group.isDirectoryGroup && <Status tone="off">{t("From a directory")}</Status>}
      actions={<GroupActions group={group} onDeleted={() => navigate("/groups")} />}
    >
      <Panel>
        <Facts
          facts={[
            [t("Description"), group.description],
            [t("Created"), <Time key="" at={group.createdAt} />],
            ["ID", <Copyable key="" text={group.id} />],
          ]}
        />
      </Panel>
      <PageTabs
        base={`/groups/${id}`}
        tabs={[
          { key: "members", label: t("Members"), content: <Members group={group} /> },
          { key: "permissions", label: t("Permissions"), content: <Grants group={group} /> },
          { key: "shares", label: t("Shares"), content: <SharesTab of={{ groupId: group.id }} /> },
        ]}
      />
    </Page>
  );
}
