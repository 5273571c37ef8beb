import { Alert, Button, Form, Input, QRCode, Typography } from "antd";
import { type ReactNode, useState } from "react";
import { client, send } from "../../api/client.js";
import { Copyable } from "../../components/details.js";
import { REQUIRED, useSubmit } from "../../components/form.js";
import { BeginTotpDocument, type BeginTotpMutation, ConfirmTotpDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

type Seed = NonNullable<BeginTotpMutation["beginTotp"]>;

export function OwnPassword(): ReactNode {
  return (
    <Form.Item
      name="password"
      label={t("Password")}
      extra={t("Leave it empty if you have none, and use an identity provider.")}
    >
      <Input autoFocus type="password" autoComplete="current-password" />
    </Form.Item>
  );
}

function Begin({ onSeed }: { onSeed(seed: Seed | null): void }): ReactNode {
  const { formProps, alert, isBusy } = useSubmit<{ password?: string }>(async ({ password = "" }) =>
    onSeed((await send(BeginTotpDocument, { password })).beginTotp),
  );
  return (
    <Form {...formProps}>
      {alert}
      <OwnPassword />
      <Button type="primary" htmlType="submit" block loading={isBusy}>
        {t("Next")}
      </Button>
    </Form>
  );
}

function Confirm(props: { seed: Seed; onCodes(codes: string[] | null): void; onBack(): void }): ReactNode {
  const { formProps, alert, isBusy } = useSubmit<{ code: string }>(async ({ code }) => {
    // Without a refresh, which would let the console in before the recovery codes have been seen.
    const { data, error } = await client.mutation(ConfirmTotpDocument, { code });
    if (error) throw error;
    props.onCodes(data?.confirmTotp ?? null);
  });
  return (
    <Form {...formProps} requiredMark={false}>
      {alert}
      <div className="list">
        <p>{t("Scan this with an authenticator app, or type the key into it.")}</p>
        <QRCode
          type="svg"
          value={props.seed.uri}
          size={220}
          marginSize={2}
          errorLevel="L"
          color="#000"
          bgColor="#fff"
          aria-label={t("QR code")}
        />
        <p>
          <Copyable text={props.seed.secret} />
        </p>
        <Form.Item name="code" label={t("Code")} rules={REQUIRED} extra={t("The six digits that the app shows.")}>
          <Input autoFocus inputMode="numeric" autoComplete="one-time-code" />
        </Form.Item>
      </div>
      <div className="row spread">
        <Button onClick={props.onBack}>{t("Back")}</Button>
        <Button type="primary" htmlType="submit" loading={isBusy}>
          {t("Confirm")}
        </Button>
      </div>
    </Form>
  );
}

/** The password, then the QR code, then the recovery codes. */
export function Enrolment({ onDone }: { onDone(): void }): ReactNode {
  const [seed, setSeed] = useState<Seed | null>(null);
  const [codes, setCodes] = useState<string[] | null>(null);
  if (!seed) return <Begin onSeed={setSeed} />;
  if (!codes) return <Confirm seed={seed} onCodes={setCodes} onBack={() => setSeed(null)} />;
  return (
    <div className="list">
      <Alert
        type="warning"
        showIcon
        title={t(
          "Keep these recovery codes in a safe place. Each signs you in once without the app, and they are not shown again.",
        )}
      />
      <pre>{codes.join("\n")}</pre>
      <Typography.Text copyable={{ text: codes.join("\n") }}>{t("Copy them all")}</Typography.Text>
      <Button autoFocus type="primary" block onClick={onDone}>
        {t("I have kept them")}
      </Button>
    </div>
  );
}
