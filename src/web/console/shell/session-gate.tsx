import { Button, Spin } from "antd";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useLocation, useNavigate } from "react-router";
import { refresh, serverAway, signedOut, useData } from "../api/client.js";
import { describeFailure, failureOf } from "../api/errors.js";
import { awaitServer, followChanges } from "../api/live.js";
import { role, setRole } from "../api/role.js";
import { SessionContext } from "../api/session.js";
import { SessionDocument } from "../generated/api.js";
import { Entry } from "../pages/entry/entry.js";
import { SIGN_IN_PATH } from "../pages/entry/providers.js";
import { t } from "../texts/translate.js";
import { Doorway } from "./doorway.js";
import { signOut } from "./sign-out.js";

const Layout = lazy(async () => ({ default: (await import("./layout.js")).Layout }));

const MustEnrol = lazy(async () => ({ default: (await import("../pages/second-factor/must-enrol.js")).MustEnrol }));

function Refused({ error }: { error: unknown }): ReactNode {
  const navigate = useNavigate();
  const switchBack = () => {
    navigate("/");
    setRole(null);
  };
  if (failureOf(error).reason === "MUST_ENROL")
    return (
      <Suspense>
        <MustEnrol />
      </Suspense>
    );
  if (role.get()) {
    return (
      <Doorway
        title={t("This role has ended")}
        lead={t("The agency is gone, has expired, or is no longer open to you.")}
      >
        <Button type="primary" block onClick={switchBack}>
          {t("Switch back")}
        </Button>
      </Doorway>
    );
  }
  return (
    <Doorway title={t("The account cannot be opened")} lead={describeFailure(failureOf(error))}>
      <div className="row">
        <Button type="primary" onClick={refresh}>
          {t("Try again")}
        </Button>
        <Button onClick={signOut}>{t("Sign out")}</Button>
      </div>
    </Doorway>
  );
}

/**
 * Shows the console, or what stands in its way. While the server or the sign-in is away, the console is only hidden:
 * open forms are still there when the same user is back.
 */
export function SessionGate(): ReactNode {
  const { data, error, loading } = useData(SessionDocument, {});
  const isAway = serverAway.use();
  const isAtSignIn = useLocation().pathname === SIGN_IN_PATH;
  const isSignedOut = signedOut.use() || isAtSignIn;
  const session = data?.viewer && data.account ? { viewer: data.viewer, account: data.account } : null;
  const isLive = session !== null && !isAway && !isSignedOut;

  useEffect(() => (isAway ? awaitServer() : undefined), [isAway]);
  useEffect(() => (isLive ? followChanges(session.account.revision) : undefined), [isLive, session?.viewer.id]);

  const spinner = <Spin className="whole-screen" size="large" aria-label={t("Loading")} />;
  const obstacle = () => {
    if (isAway) {
      const lead = t("The console keeps trying, and comes back by itself. What you typed is kept.");
      return <Doorway title={t("The server does not answer")} lead={lead} />;
    }
    if (isSignedOut) return <Entry hasEnded={session !== null && !isAtSignIn} />;
    if (session) return null;
    return loading || !error || failureOf(error).code === "UNAUTHENTICATED" ? spinner : <Refused error={error} />;
  };
  return (
    <>
      {obstacle()}
      {session && (
        <SessionContext key={session.viewer.id} value={session}>
          <Suspense fallback={spinner}>
            <Layout hidden={!isLive} />
          </Suspense>
        </SessionContext>
      )}
    </>
  );
}
