import { Alert, Button, Form, Input } from "antd";
import type { ReactNode } from "react";
import { Link, useLocation, useSearchParams } from "react-router";
import { CombinedError } from "urql";
import { CONSOLE_URL, useData } from "../../api/client.js";
import { failureOf } from "../../api/errors.js";
import { forgetRole } from "../../api/role.js";
import { REQUIRED, useSubmit } from "../../components/form.js";
import { useSettled } from "../../components/use-settled.js";
import { SignInOptionsDocument } from "../../generated/api.js";
import { Doorway } from "../../shell/doorway.js";
import { type Text, t } from "../../texts/translate.js";

/** Where the server sends a browser whose sign-in at a provider has failed, or needs a second factor. */
export const SIGN_IN_PATH = "/sign-in";

const ADVICE = new Map<string, Text>([
  ["FLOW_ENDED", "This sign-in has expired, was used already, or began in another browser. Start again."],
  ["NO_USER", "Your identity provider knows you, but you have no enabled user here. Ask an administrator for one."],
  ["NAME_TAKEN", "Another user here has your name. Ask an administrator to rename that user, or to link you to it."],
  ["GROUPS_LEFT_OUT", "Your identity provider left out your groups, since you are in too many. Tell an administrator."],
  ["PROVIDER_UNREACHABLE", "The identity provider could not be reached. Try again shortly."],
  ["RATE_LIMITED", "Too many attempts. Try again in a minute."],
  ["SUSPENDED", "This account is suspended. Nothing in it is lost."],
]);

export function ProviderFailure(): ReactNode {
  const [params] = useSearchParams();
  const reason = params.get("ssoError");
  if (reason === null) return null;
  // Anyone can write this address, so nothing of it is shown but an id.
  const id = params.get("requestId")?.match(/^[\da-f-]{36}$/)?.[0];
  return (
    <Alert
      type="error"
      showIcon
      title={t(
        ADVICE.get(reason) ??
          "The sign-in at your identity provider was not accepted. Try again, or ask an administrator.",
      )}
      description={id && t("An administrator finds the cause under the request {{id}}.", { id })}
    />
  );
}

/** The providers of the account whose name has been typed. */
export function ProviderButtons({ account = "" }: { account?: string }): ReactNode {
  const { pathname, search } = useLocation();
  const name = useSettled(account.trim());
  const { data, loading } = useData(SignInOptionsDocument, name ? { account: name } : null);
  const query = pathname === SIGN_IN_PATH ? "" : `?${new URLSearchParams({ returnTo: `.${pathname}${search}` })}`;
  if (!name || loading || !data?.signInOptions?.length) return null;
  return (
    <div className="list">
      {data.signInOptions.map((option) => (
        <Button key={option.name} block href={option.signInUrl + query} onClick={forgetRole}>
          <span className="clipped">{t("Continue with {{name}}", { name: option.name })}</span>
        </Button>
      ))}
    </div>
  );
}

export function CodeField(): ReactNode {
  return (
    <Form.Item
      name="code"
      label={t("Code")}
      rules={REQUIRED}
      extra={t("From your authenticator app, or a recovery code.")}
    >
      <Input autoFocus autoComplete="one-time-code" autoCapitalize="none" />
    </Form.Item>
  );
}

export const describeWrongCode = (): string =>
  t("The code is wrong or was used already, or you are locked out. Try the next one, or a recovery code.");

async function finishSignIn(ticket: string, code: string): Promise<void> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ ticket, code }),
  };
  const response = await fetch(new URL("../sso/finish", CONSOLE_URL), request).catch((networkError: Error) => {
    throw new CombinedError({ networkError });
  });
  const { returnTo, errors } = await response.json();
  if (errors) throw new CombinedError({ graphQLErrors: errors });
  location.replace(returnTo);
}

/** Asks for the second factor of someone for whom a provider has vouched. */
export function ProviderCode({ ticket }: { ticket: string }): ReactNode {
  const { formProps, alert, isBusy } = useSubmit<{ code: string }>(({ code }) => finishSignIn(ticket, code), {
    describe(error) {
      const { code, reason = code } = failureOf(error);
      const advice = ADVICE.get(reason);
      if (advice) return t(advice);
      return code === "UNAUTHENTICATED" ? describeWrongCode() : undefined;
    },
  });
  return (
    <Doorway title={t("Second factor")}>
      {alert}
      <Form {...formProps} requiredMark={false}>
        <CodeField />
        <Button type="primary" htmlType="submit" block loading={isBusy}>
          {t("Sign in")}
        </Button>
      </Form>
      <Link className="aside" to={SIGN_IN_PATH}>
        {t("Start again")}
      </Link>
    </Doorway>
  );
}
