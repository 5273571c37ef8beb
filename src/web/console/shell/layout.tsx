import { DownOutlined, MenuOutlined, UserOutlined } from "@ant-design/icons";
import { Button, Drawer, Dropdown, Result } from "antd";
import { Component, type ReactNode, Suspense, useEffect, useState } from "react";
import { Link, Route, Routes, useLocation, useNavigate } from "react-router";
import { role, setRole } from "../api/role.js";
import { useSession } from "../api/session.js";
import { Dialogs } from "../components/dialogs.js";
import { Loading, Page } from "../components/page.js";
import { t } from "../texts/translate.js";
import { Brand, LanguageSwitch } from "./brand.js";
import { Navigation } from "./navigation.js";
import { ROUTES } from "./routes.js";
import { signOut } from "./sign-out.js";

/** Mostly catches a page's script that is gone because the server was upgraded. */
class Breakdown extends Component<{ children: ReactNode }> {
  override state = { isBroken: false };

  static getDerivedStateFromError(): { isBroken: boolean } {
    return { isBroken: true };
  }

  override render(): ReactNode {
    if (!this.state.isBroken) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>{t("Reload")}</Button>;
    return <Result status="warning" title={t("This page could not be shown")} extra={reload} />;
  }
}

function UserMenu(): ReactNode {
  const { viewer } = useSession();
  const navigate = useNavigate();
  const items = [
    ...(role.get()
      ? []
      : [
          { key: "profile", label: t("My profile"), onClick: () => navigate("/profile") },
          { key: "switch-role", label: t("Switch role"), onClick: () => navigate("/switch-role") },
        ]),
    { key: "sign-out", label: t("Sign out"), onClick: signOut },
  ];
  return (
    <Dropdown menu={{ items }} trigger={["click"]} placement="bottomRight" autoFocus>
      <Button
        type="text"
        aria-label={`${t("User menu")}: ${viewer.name}`}
        aria-haspopup="menu"
        icon={<UserOutlined aria-hidden />}
      >
        <span className="clipped">{viewer.name}</span>
        <DownOutlined aria-hidden className="caret" />
      </Button>
    </Dropdown>
  );
}

function RoleBanner(): ReactNode {
  const current = role.use();
  const navigate = useNavigate();
  if (!current) return null;
  const switchBack = () => {
    navigate("/");
    setRole(null);
  };
  return (
    <div className="role-banner row spread" role="status">
      {t("You act in the account {{account}} as the agency {{agency}}.", {
        account: current.accountName,
        agency: current.agencyName,
      })}
      <Button size="small" onClick={switchBack}>
        {t("Switch back")}
      </Button>
    </div>
  );
}

function NotFound(): ReactNode {
  return (
    <Page title={t("There is no such page")}>
      <Link to="/">{t("Go to the overview")}</Link>
    </Page>
  );
}

export function Layout({ hidden }: { hidden: boolean }): ReactNode {
  const { account } = useSession();
  const { pathname } = useLocation();
  const [isMenuOpen, setMenuOpen] = useState(false);
  // The same for all the tabs of a page, which keep the focus and the scroll position.
  const pageKey = pathname.split("/").slice(0, 3).join("/");
  useEffect(() => void scrollTo(0, 0), [pageKey]);
  return (
    <div className="console" hidden={hidden}>
      <a className="skip" href="#content">
        {t("Skip to the content")}
      </a>
      <aside className="sidebar">
        <Brand />
        <Navigation />
      </aside>
      <Drawer title={<Brand />} placement="left" size={280} open={isMenuOpen} onClose={() => setMenuOpen(false)}>
        <Navigation onChoose={() => setMenuOpen(false)} />
      </Drawer>
      <div className="workspace">
        <header>
          <RoleBanner />
          <div className="top-bar">
            <Button
              className="menu-button"
              type="text"
              aria-label={t("Menu")}
              icon={<MenuOutlined aria-hidden />}
              onClick={() => setMenuOpen(true)}
            />
            <span className="account clipped">
              <span className="muted">{t("Account")}</span> <strong>{account.name}</strong>
            </span>
            <LanguageSwitch />
            <UserMenu />
          </div>
        </header>
        <main id="content" tabIndex={-1}>
          <Breakdown key={pageKey}>
            <Suspense fallback={<Loading />}>
              <Routes>
                {Object.entries(ROUTES).map(([path, Screen]) => (
                  <Route key={path} path={path} element={<Screen />} />
                ))}
                <Route path="*" element={<NotFound />} />
              </Routes>
            </Suspense>
          </Breakdown>
        </main>
      </div>
      <Dialogs hidden={hidden} />
    </div>
  );
}
