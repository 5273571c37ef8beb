import { GlobalOutlined } from "@ant-design/icons";
import { Button } from "antd";
import type { ReactNode } from "react";
import { chooseLanguage, LANGUAGES, language } from "../texts/translate.js";

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <svg viewBox="0 0 32 32" width="26" height="26" aria-hidden="true">
        <rect width="32" height="32" rx="7" fill="#1d4ed8" />
        <path d="M8 8h16v4h-6v13h-4V12H8z" fill="white" />
      </svg>
      Tenantry
    </span>
  );
}

/** Offers the other language, in that language. */
export function LanguageSwitch(): ReactNode {
  const other = language() === "en" ? "zh-CN" : "en";
  return (
    <Button type="text" lang={other} icon={<GlobalOutlined aria-hidden />} onClick={() => chooseLanguage(other)}>
      {LANGUAGES[other]}
    </Button>
  );
}
