import type { ReactNode } from "react";
import { Navigate, useNavigate, useParams } from "react-router";
import { useData } from "../../api/client.js";
import { Copyable, Enabled, Facts, PageTabs, Status, Tags, Time } from "../../components/details.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { type UserDetailsFragment, UserDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { FactorStatus, RemoveFactor } from "../second-factor/second-factor.js";
import { AccessKeys } from "./access-keys.js";
import { Memberships, Permissions } from "./memberships.js";
import { UserActions } from "./user-dialogs.js";

/** What a user's page and one's own profile have in common. */
export function UserDetails({ user, base }: { user: UserDetailsFragment; base: string }): ReactNode {
  const keys = { key: "keys", label: t("Access keys"), content: <AccessKeys user={user} /> };
  const groups = { key: "groups", label: t("Groups"), content: <Memberships user={user} /> };
  const permissions = { key: "permissions", label: t("Permissions"), content: <Permissions user={user} /> };
  return (
    <>
      <Panel>
        <Facts
          facts={[
            [t("E-mail"), user.email],
            [t("Phone"), user.phone],
            [t("External id"), user.externalId],
            [t("Last sign-in"), user.lastSignInAt && <Time at={user.lastSignInAt} />],
            [t("Created"), <Time key="" at={user.createdAt} />],
            [t("Second factor"), <FactorStatus key="" hasTotp={user.hasTotp} />],
            ["ID", <Copyable key="" text={user.id} />],
            [t("Tags"), <Tags key="" tags={user.tags} />],
          ]}
        />
      </Panel>
      <PageTabs base={base} tabs={user.isOwner ? [keys] : [groups, permissions, keys]} />
    </>
  );
}

export function User(): ReactNode {
  const { id = "" } = useParams();
  const navigate = useNavigate();
  const query = useData(UserDocument, { id });
  const user = query.data?.user;
  const parent = { to: "/users", label: t("Users") };
  if (!user) return <PendingPage parent={parent} query={query} />;
  if (user.kind === "AGENCY") return <Navigate to={`/agencies/${user.id}`} replace />;
  return (
    <Page
      title={user.name}
      parent={parent}
      status={user.isOwner ? <Status tone="off">{t("Owner")}</Status> : <Enabled is={user.enabled} />}
      lead={user.isOwner && t("The owner may do everything, and is in no group.")}
      actions={
        <>
          {user.hasTotp && <RemoveFactor user={user} />}
          <UserActions user={user} onDeleted={() => navigate("/users")} />
        </>
      }
    >
      <UserDetails user={user} base={`/users/${id}`} />
    </Page>
  );
}
