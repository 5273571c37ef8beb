import type { ReactNode } from "react";
import { refresh, send, useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action } from "../../components/action.js";
import { Status } from "../../components/details.js";
import { Dialog, openDialog, useCloseDialog } from "../../components/dialogs.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Loaded, Panel } from "../../components/page.js";
import { OwnFactorDocument, RemoveTotpDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { Enrolment, OwnPassword } from "./enrolment.js";

function EnrolmentDialog(): ReactNode {
  const close = useCloseDialog();
  const finish = () => {
    close();
    refresh();
  };
  return (
    <Dialog title={t("Set up a second factor")} footer={null} width={420} keyboard={false} onCancel={finish}>
      <Enrolment onDone={finish} />
    </Dialog>
  );
}

export function FactorStatus({ hasTotp }: { hasTotp: boolean }): ReactNode {
  return <Status tone={hasTotp ? "good" : "off"}>{hasTotp ? t("Authenticator app") : t("Not set up")}</Status>;
}

export function RemoveFactor({ user }: { user: { id: string; isOwner?: boolean } }): ReactNode {
  const isOwn = useSession().viewer.id === user.id;
  const dialog = (
    <FormDialog<{ password?: string }>
      title={t("Remove the second factor")}
      submitText={t("Remove")}
      danger
      onSubmit={({ password }) => send(RemoveTotpDocument, { userId: user.id, password })}
    >
      <p>{t("Its recovery codes stop working, and the user's other sign-ins end.")}</p>
      {isOwn && <OwnPassword />}
    </FormDialog>
  );
  return (
    <Action
      needs={isOwn ? [] : "iam:mfa:unbindMFADevice"}
      blocked={!isOwn && user.isOwner === true && t("Only the owner can remove their own.")}
      onClick={() => openDialog(dialog)}
    >
      {t("Remove the second factor")}
    </Action>
  );
}

export function OwnFactor(): ReactNode {
  const query = useData(OwnFactorDocument, {});
  return (
    <Panel title={t("Second factor")}>
      <Loaded query={query} value={query.data?.viewer}>
        {(viewer) => (
          <div className="row spread">
            <FactorStatus hasTotp={viewer.hasTotp} />
            {viewer.hasTotp ? (
              <RemoveFactor user={viewer} />
            ) : (
              <Action onClick={() => openDialog(<EnrolmentDialog />)}>{t("Set up a second factor")}</Action>
            )}
          </div>
        )}
      </Loaded>
    </Panel>
  );
}
