import { Alert, Button, Form, Input } from "antd";
import { type ReactNode, useState } from "react";
import { Link, useLocation, useNavigate } from "react-router";
import { send, signedOut, useData } from "../../api/client.js";
import { failureOf } from "../../api/errors.js";
import { setRole } from "../../api/role.js";
import { NewPassword, REQUIRED, useSubmit } from "../../components/form.js";
import { SignInDocument, type SignInInput, SignUpDocument, SignUpOpenDocument } from "../../generated/api.js";
import { Doorway } from "../../shell/doorway.js";
import { t } from "../../texts/translate.js";
import {
  CodeField,
  describeWrongCode,
  ProviderButtons,
  ProviderCode,
  ProviderFailure,
  SIGN_IN_PATH,
} from "./providers.js";

function SignIn({ hasEnded, canSignUp }: { hasEnded: boolean; canSignUp: boolean }): ReactNode {
  const [navigate, { pathname }] = [useNavigate(), useLocation()];
  const [needsCode, setNeedsCode] = useState(false);
  const { form, formProps, alert, isBusy } = useSubmit<SignInInput>(
    async (input) => {
      setRole(null);
      try {
        await send(SignInDocument, { input });
      } catch (error) {
        if (failureOf(error).reason === "MFA_REQUIRED") return setNeedsCode(true);
        throw error;
      }
      if (pathname === SIGN_IN_PATH) navigate("/", { replace: true });
      signedOut.set(false);
    },
    {
      describe(error) {
        const { code, reason } = failureOf(error);
        if (code !== "UNAUTHENTICATED" || reason) return undefined;
        if (needsCode) return describeWrongCode();
        return t("The account, user name or password is wrong, or the user is disabled or locked out.");
      },
    },
  );
  const account = Form.useWatch("account", form);
  return (
    <Doorway title={t("Sign in")}>
      {hasEnded && <Alert type="info" showIcon title={t("Your sign-in has ended. Sign in again to go on.")} />}
      {alert || <ProviderFailure />}
      <Form {...formProps} requiredMark={false}>
        <Form.Item name="account" label={t("Account")} rules={REQUIRED}>
          <Input autoFocus autoComplete="organization" autoCapitalize="none" onChange={() => setNeedsCode(false)} />
        </Form.Item>
        <Form.Item name="login" label={t("User name or e-mail")} rules={REQUIRED}>
          <Input autoComplete="username" autoCapitalize="none" onChange={() => setNeedsCode(false)} />
        </Form.Item>
        <Form.Item name="password" label={t("Password")} rules={[{ required: true }]}>
          <Input type="password" autoComplete="current-password" />
        </Form.Item>
        {needsCode && <CodeField />}
        <Button type="primary" htmlType="submit" block loading={isBusy}>
          {t("Sign in")}
        </Button>
      </Form>
      <ProviderButtons account={account} />
      {canSignUp && (
        <Link className="aside" to="/sign-up">
          {t("Create an account")}
        </Link>
      )}
    </Doorway>
  );
}

function SignUp(): ReactNode {
  const navigate = useNavigate();
  const { formProps, alert, isBusy } = useSubmit<{ account: string; email: string; password: string }>(
    async ({ account, email, password }) => {
      setRole(null);
      await send(SignUpDocument, { input: { account, email, password } });
      navigate("/", { replace: true });
      signedOut.set(false);
    },
    { fieldOf: { NAME_TAKEN: "account" } },
  );
  return (
    <Doorway title={t("Create an account")} lead={t("You become its owner, and sign in with its name or your e-mail.")}>
      {alert}
      <Form {...formProps} requiredMark={false}>
        <Form.Item name="account" label={t("Account")} rules={REQUIRED}>
          <Input autoFocus autoComplete="organization" autoCapitalize="none" />
        </Form.Item>
        <Form.Item name="email" label={t("E-mail")} rules={REQUIRED}>
          <Input inputMode="email" autoComplete="email" />
        </Form.Item>
        <NewPassword label={t("Password")} minLength={8} />
        <Button type="primary" htmlType="submit" block loading={isBusy}>
          {t("Sign up")}
        </Button>
      </Form>
      <Link className="aside" to="/">
        {t("Sign in to an existing account")}
      </Link>
    </Doorway>
  );
}

/** Signing in keeps the address, so that a link into the console leads where it should. */
export function Entry({ hasEnded }: { hasEnded: boolean }): ReactNode {
  const { pathname, hash } = useLocation();
  const { data } = useData(SignUpOpenDocument, {});
  const ticket = pathname === SIGN_IN_PATH && new URLSearchParams(hash.slice(1)).get("ticket");
  if (ticket) return <ProviderCode ticket={ticket} />;
  if (pathname === "/sign-up" && data?.signUpOpen !== false) return <SignUp />;
  return <SignIn hasEnded={hasEnded} canSignUp={!hasEnded && data?.signUpOpen === true} />;
}
