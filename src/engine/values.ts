// Readers for the values that conditions compare. Each gives undefined for what it cannot read.
import ipaddr from "ipaddr.js";

const DECIMAL = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?$/;

export function readNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && DECIMAL.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  const word = typeof value === "string" ? value.toLowerCase() : "";
  return word === "true" || word === "false" ? word === "true" : undefined;
}

/** Milliseconds since 1970. A day alone begins at midnight UTC; a time must state its offset. */
export function readInstant(value: unknown): number | undefined {
  const parts = typeof value === "string" ? INSTANT.exec(value) : null;
  if (!parts) return undefined;
  const [, day, time = "00:00", seconds = "00", fraction = "", sign, hours = "0", minutes = "0"] = parts;
  const asUtc = `${day}T${time}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}Z`;
  const date = new Date(asUtc);
  // Date turns 30 February into a day of March, which printing it again reveals.
  if (date.toJSON() !== asUtc) return undefined;
  const offset = (Number(hours) * 60 + Number(minutes)) * 60_000;
  return date.getTime() + (sign === "-" ? offset : -offset);
}

type Address = ipaddr.IPv4 | ipaddr.IPv6;

interface AddressRange {
  network: Address;
  bits: number;
}

const RANGE = /^([^/%]+)(?:\/(0|[1-9]\d{0,2}))?$/;
const MAPPED_PREFIX_BITS = 96;

/** An IPv4-mapped address is read as its IPv4 address. */
export function readAddress(value: unknown): Address | undefined {
  const address = typeof value === "string" ? parseStrictly(value) : undefined;
  return address && isMapped(address) ? address.toIPv4Address() : address;
}

/** A CIDR range, or one address. */
export function readRange(text: string): AddressRange | undefined {
  const [, host = "", prefix] = RANGE.exec(text) ?? [];
  const network = parseStrictly(host);
  if (!network) return undefined;
  const width = network.kind() === "ipv4" ? 32 : 128;
  const bits = prefix === undefined ? width : Number(prefix);
  if (bits > width) return undefined;
  return isMapped(network) && bits >= MAPPED_PREFIX_BITS
    ? { network: network.toIPv4Address(), bits: bits - MAPPED_PREFIX_BITS }
    : { network, bits };
}

export function isInRange(address: Address, { network, bits }: AddressRange): boolean {
  return address.kind() === network.kind() && address.match(network, bits);
}

function isMapped(address: Address): address is ipaddr.IPv6 {
  return address instanceof ipaddr.IPv6 && address.isIPv4MappedAddress();
}

/** The library also takes octal, hexadecimal and short IPv4 forms, on whose meaning programs disagree. */
function parseStrictly(text: string): Address | undefined {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  if (tail === text) return ipaddr.IPv4.isValidFourPartDecimal(text) ? ipaddr.IPv4.parse(text) : undefined;
  const [dotted = ""] = tail.split("%");
  if (dotted.includes(".") && !ipaddr.IPv4.isValidFourPartDecimal(dotted)) return undefined;
  // It would also take `::1.2.3.4` for the mapped `::ffff:1.2.3.4`.
  const spelled = text === `::${tail}` && dotted.includes(".") ? `0:0:0:0:0:0:${tail}` : text;
  return ipaddr.IPv6.isValid(spelled) ? ipaddr.IPv6.parse(spelled) : undefined;
}
