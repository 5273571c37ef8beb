import type { ReactNode } from "react";
import { useNavigate, useParams } from "react-router";
import { useData } from "../../api/client.js";
import { Copyable, Ends, Facts, PageTabs, Time } from "../../components/details.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { AgencyDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { Memberships, Permissions } from "../users/memberships.js";
import { AgencyActions, TrustedAccount } from "./agency-dialogs.js";

export function Agency(): ReactNode {
  const { id = "" } = useParams();
  const navigate = useNavigate();
  const query = useData(AgencyDocument, { id });
  const agency = query.data?.agency;
  const parent = { to: "/agencies", label: t("Agencies") };
  if (!agency) return <PendingPage parent={parent} query={query} />;
  return (
    <Page
      title={agency.name}
      lead={agency.description}
      parent={parent}
      actions={<AgencyActions agency={agency} onDeleted={() => navigate("/agencies")} />}
    >
      <Panel>
        <Facts
          facts={[
            [t("Trusted account"), <TrustedAccount key="" agency={agency} />],
            [t("Ends"), <Ends key="" at={agency.expiresAt} />],
            [t("Longest token, in minutes"), agency.maxSessionMinutes],
            [t("Created"), <Time key="" at={agency.createdAt} />],
            ["ID", <Copyable key="" text={agency.id} />],
          ]}
        />
      </Panel>
      <PageTabs
        base={`/agencies/${id}`}
        tabs={[
          { key: "groups", label: t("Groups"), content: <Memberships user={agency} /> },
          { key: "permissions", label: t("Permissions"), content: <Permissions user={agency} /> },
        ]}
      />
    </Page>
  );
}
