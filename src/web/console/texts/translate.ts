import type { ConfigProviderProps } from "antd";
import enUS from "antd/es/locale/en_US.js";
import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import type { texts } from "./zh/index.js";

/** An English text. Only one that has its Chinese in `zh/` compiles. */
export type Text = keyof typeof texts;

export const LANGUAGES = { en: "English", "zh-CN": "简体中文" };
export type Language = keyof typeof LANGUAGES;

const STORAGE_KEY = "tenantry.language";

// The English texts are their own keys, so only the singular forms are listed.
const SINGULARS = {
  "{{count}} actions_one": "1 action",
  "{{count}} users gain or lose access._one": "1 user gains or loses access.",
};

let chineseComponents: ConfigProviderProps["locale"];

export function t(text: Text, values?: Record<string, string | number>): string {
  return i18next.t(text, { replace: values ?? {}, count: values?.count as number | undefined });
}

/** Translates English that came from the server, whatever numbers or leading "name" it holds. Null if there is no translation. */
export function translateServerText(text: string): string | null {
  if (language() === "en") return text;
  const numbers: string[] = [];
  const key = i18next.exists(text)
    ? text
    : text.replace(/(?<=^").*(?=" )|\d+(,\d{3})*/g, (n) => `{{n${numbers.push(n)}}}`);
  const replace = Object.fromEntries(numbers.map((number, index) => [`n${index + 1}`, number]));
  return i18next.exists(key) ? i18next.t(key, { replace }) : null;
}

/** A title or description from the catalog. A deployment's own stay as they are. */
export function catalogText(text: string): string {
  return translateServerText(text) ?? text;
}

export function language(): Language {
  return i18next.language as Language;
}

/** The component library's own texts. Never undefined: a provider that comes or goes would empty every form. */
export function componentLocale(): ConfigProviderProps["locale"] {
  return language() === "en" ? (enUS as unknown as ConfigProviderProps["locale"]) : chineseComponents;
}

async function switchTo(wanted: Language): Promise<void> {
  if (wanted === "zh-CN") {
    const { texts, serverTexts, libraryTexts } = await import("./zh/index.js");
    i18next.addResourceBundle(wanted, "translation", { ...serverTexts, ...texts });
    chineseComponents = libraryTexts;
  }
  document.documentElement.lang = wanted;
  await i18next.changeLanguage(wanted);
}

export function chooseLanguage(wanted: Language): Promise<void> {
  localStorage.setItem(STORAGE_KEY, wanted);
  return switchTo(wanted);
}

export async function startTranslation(): Promise<void> {
  await i18next.use(initReactI18next).init({
    lng: "en",
    fallbackLng: false,
    keySeparator: false,
    nsSeparator: false,
    resources: { en: { translation: SINGULARS } },
    // React escapes what it shows.
    interpolation: { escapeValue: false },
  });
  const preferred = [localStorage.getItem(STORAGE_KEY), ...navigator.languages].find((tag) => tag?.match(/^(en|zh)/));
  await switchTo(preferred?.startsWith("zh") ? "zh-CN" : "en");
}
