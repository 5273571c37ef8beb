import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

// Each reads a setting's text, or throws with the words that complete "… must be".

function expect(holds: boolean, expectation: string): void {
  if (!holds) throw new Error(expectation);
}

export function between(min: number, max: number): (text: string) => number {
  return (text) => {
    expect(/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max, `a whole number from ${min} to ${max}`);
    return Number(text);
  };
}

export function oneOf<const T extends string>(...choices: T[]): (text: string) => T {
  return (text) => {
    expect(choices.includes(text as T), `one of ${choices.join(", ")}`);
    return text as T;
  };
}

const list = (text: string) => text.split(/[\s,]+/).filter(Boolean);

function origin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  const isOrigin = /^https?:$/.test(url?.protocol ?? "") && url?.href === `${url?.origin}/` && !text.includes("*");
  expect(isOrigin, "origins such as https://app.example.com, separated by commas");
  return url?.origin ?? text;
}

export function origins(text: string): string[] {
  return list(text).map(origin);
}

/** Without its final slash. */
export function baseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  const isPlain = /^https?:$/.test(url?.protocol ?? "") && url?.href === `${url?.origin}${url?.pathname}`;
  expect(isPlain && !text.includes(";"), "an address such as https://iam.example.com or https://example.com/iam");
  return (url?.href ?? text).replace(/\/+$/, "");
}

/** Fastify refuses a range of everything, and would read "100" as an address. */
function isProxy(entry: string): boolean {
  const [address = "", bits] = entry.split("/");
  if (isIP(address) === 0) return entry === "loopback";
  return bits === undefined || (ipaddr.isValidCIDR(entry) && Number(bits) > 0);
}

export function proxies(text: string): string[] | number | boolean {
  if (text === "true" || text === "false") return text === "true";
  if (/^\d{1,2}$/.test(text)) return Number(text);
  expect(list(text).every(isProxy), "addresses or CIDR ranges separated by commas, a number of proxies, true or false");
  return list(text);
}

export function postgresUrl(text: string): string {
  expect(/^postgres(ql)?:\/\//.test(text), "a URL such as postgres://user:password@host/database");
  return text;
}

export function longToken(text: string): string {
  expect(/^[!-~]{16,}$/.test(text), "at least 16 ASCII characters, without spaces");
  return text;
}

export function secretKeys(text: string): string[] {
  const isLong = (key: string) => /^[!-~]{32,}$/.test(key);
  expect(list(text).every(isLong), "keys of at least 32 ASCII characters each, separated by commas");
  return list(text);
}

/** In the spelling that a URL gives them, with the port if one was given. */
export function hosts(text: string): string[] {
  return list(text).map((entry) => {
    const [, name = "", port] = /^([^/:@?#*\\]+|\[[\da-f:.]+\])(?::(\d+))?$/i.exec(entry) ?? [];
    expect(
      name !== "" && URL.canParse(`http://${entry}`),
      "hosts such as sso.corp or 10.0.0.5:8443, separated by commas",
    );
    return new URL(`http://${name}`).hostname + (port ? `:${Number(port)}` : "");
  });
}
