import type { ReactNode } from "react";
import { Link } from "react-router";
import { Described, Status } from "../../components/details.js";
import type { UserKind } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

/** A user or an agency in a table's first column. */
export function UserLink({
  user,
}: {
  user: { id: string; name: string; email: string | null; kind: UserKind };
}): ReactNode {
  return (
    <Described description={user.email}>
      <Link to={`/${user.kind === "AGENCY" ? "agencies" : "users"}/${user.id}`}>{user.name}</Link>{" "}
      {user.kind !== "SUB_USER" && <Status tone="off">{user.kind === "OWNER" ? t("Owner") : t("Agency")}</Status>}
    </Described>
  );
}
