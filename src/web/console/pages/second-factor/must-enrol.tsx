import { Button } from "antd";
import type { ReactNode } from "react";
import { refresh } from "../../api/client.js";
import { Doorway } from "../../shell/doorway.js";
import { signOut } from "../../shell/sign-out.js";
import { t } from "../../texts/translate.js";
import { Enrolment } from "./enrolment.js";

export function MustEnrol(): ReactNode {
  return (
    <Doorway title={t("Set up a second factor")} lead={t("This account requires one before you go on.")}>
      <Enrolment onDone={refresh} />
      <Button className="aside" type="link" block onClick={signOut}>
        {t("Sign out")}
      </Button>
    </Doorway>
  );
}
