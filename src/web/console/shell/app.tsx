import { App as AntApp, ConfigProvider, type ThemeConfig } from "antd";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { BrowserRouter } from "react-router";
import { Provider } from "urql";
import { CONSOLE_URL, client } from "../api/client.js";
import { role } from "../api/role.js";
import { componentLocale, t } from "../texts/translate.js";
import { SessionGate } from "./session-gate.js";

// Every colour of text has a contrast of at least 4.5 on its backgrounds.
const THEME: ThemeConfig = {
  token: {
    colorPrimary: "#1d4ed8",
    colorPrimaryBg: "#eaf0fe",
    colorLink: "#1d4ed8",
    colorLinkHover: "#1e3a8a",
    colorInfo: "#1d4ed8",
    colorInfoBg: "#eff4ff",
    colorInfoBorder: "#c7d7fe",
    colorSuccess: "#15803d",
    colorSuccessBg: "#edfaf1",
    colorSuccessBorder: "#b7e4c7",
    colorWarning: "#a16207",
    colorWarningBg: "#fffaeb",
    colorWarningBorder: "#f5dc9a",
    colorError: "#c01c1c",
    colorErrorHover: "#991b1b",
    colorErrorBg: "#fef2f2",
    colorErrorBorder: "#f8c4c4",
    colorText: "#1a2130",
    colorTextSecondary: "#566073",
    colorTextTertiary: "#566073",
    colorTextDescription: "#566073",
    colorTextPlaceholder: "#636c7f",
    colorBorder: "#cfd5df",
    colorBorderSecondary: "#e6e9ef",
    controlHeight: 34,
    motion: false,
  },
  components: {
    Button: { primaryShadow: "none", defaultShadow: "none", dangerShadow: "none", colorPrimaryHover: "#1e40af" },
    Form: { itemMarginBottom: 18, verticalLabelPadding: "0 0 4px" },
    Segmented: { itemSelectedColor: "#1d4ed8", trackBg: "#eceef3" },
    Table: { headerBg: "#f8f9fb", headerColor: "#566073", headerSplitColor: "transparent" },
  },
};

export function App(): ReactNode {
  // A change of language renders everything again from here, so pages can call `t` without a hook.
  useTranslation();
  return (
    <ConfigProvider
      theme={THEME}
      locale={componentLocale()}
      button={{ autoInsertSpace: false }}
      wave={{ disabled: true }}
      form={{ validateMessages: { required: t("Fill this in."), whitespace: t("Fill this in.") } }}
    >
      <AntApp>
        <Provider value={client}>
          <BrowserRouter basename={CONSOLE_URL.pathname} useTransitions={false}>
            <SessionGate key={role.use()?.agencyId} />
          </BrowserRouter>
        </Provider>
      </AntApp>
    </ConfigProvider>
  );
}
