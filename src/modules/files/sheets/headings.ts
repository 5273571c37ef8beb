import { groupBy } from "../../../common/collections.js";
import { nearest } from "../../../engine/language/suggest.js";
import { type Findings, shown } from "../findings.js";
import { addressOf, type Cell, type Row } from "./cells.js";

/** Without case, spaces and punctuation. The first of each is the one that an export writes. */
const HEADINGS = {
  name: ["name", "username", "user", "login", "用户名", "用户名称", "登录名"],
  email: ["email", "emailaddress", "mail", "邮箱", "邮件地址", "电子邮箱", "电子邮件", "邮箱地址"],
  phone: ["phone", "phonenumber", "mobile", "mobilenumber", "mobilephone", "手机号", "手机", "手机号码", "电话"],
  externalId: ["externalid", "外部id", "外部标识", "外部身份id"],
  groups: ["groups", "group", "usergroups", "usergroup", "用户组", "所属用户组"],
};

export type Column = keyof typeof HEADINGS;

const COLUMN_OF = new Map(
  Object.entries(HEADINGS).flatMap(([column, keys]) => keys.map((key) => [key, column as Column] as const)),
);

/** How far down the headings are looked for, in rows that have text. */
export const TITLE_ROWS = 50;

/** A note such as "(required)" and a star are no part of a heading. */
function keyOf(cell: Cell): string {
  if (typeof cell !== "string" || cell === "" || cell.length > 100) return "";
  return cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\(.*?\)|[\s\p{Cf}*:._-]/gu, "");
}

/** How many of our columns the row has headings for. Zero unless the name is among them. */
export function headingCount({ cells }: Row): number {
  const columns = new Set(cells.flatMap((cell) => COLUMN_OF.get(keyOf(cell)) ?? []));
  return columns.has("name") ? columns.size : 0;
}

/** The first of the top rows with the most headings. What stands above it is a title. */
export function findHeader(rows: readonly Row[]): Row | undefined {
  const top = rows.slice(0, TITLE_ROWS);
  const counts = top.map(headingCount);
  const most = Math.max(1, ...counts);
  return top[counts.indexOf(most)];
}

/** What is skipped as a title may be users, as when files with different columns were joined. */
export function checkTitle(title: readonly Row[], header: Row, findings: Findings): void {
  const earlier = title.slice(0, -1).find((row) => headingCount(row) > 0);
  const wide = title.find(({ cells }) => cells.filter(Boolean).length > 1);
  if (earlier) {
    findings.fault([earlier.number, 0], `This row and row ${header.number} both have headings. Keep one row of them.`);
  } else if (wide) {
    findings.warn([wide.number, 0], `The rows above the headings in row ${header.number} are not imported.`);
  }
}

/** The index of each of our columns. Any other column that holds text gets a warning. */
export function readHeader(header: Row, rows: readonly Row[], findings: Findings): Map<Column, number> {
  const keys = header.cells.map(keyOf);
  // Beside a user name, a "name" is the person's own.
  const hasUserName = keys.some((key) => key !== "name" && COLUMN_OF.get(key) === "name");
  const columnOf = (key: string) => (hasUserName && key === "name" ? undefined : COLUMN_OF.get(key));
  const indexes = groupBy(keys.keys(), (index) => columnOf(keys[index] ?? ""));
  const columns = new Map<Column, number>();
  for (const [column, [first = 0, ...others]] of indexes) {
    if (!column) continue;
    columns.set(column, first);
    const message = `This heading means the same as the one in ${addressOf(header.number, first + 1)}. Keep one.`;
    for (const index of others) findings.fault([header.number, index], message);
  }
  const unused = [...COLUMN_OF].filter(([key, column]) => !columns.has(column) && key.length > 4).map(([key]) => key);
  const isFilled = new Uint8Array(keys.length);
  for (const { cells } of rows)
    for (let index = 0; index < cells.length; index++) if (cells[index]) isFilled[index] = 1;
  for (const index of indexes.get(undefined) ?? []) {
    const [heading, at] = [String(header.cells[index]), [header.number, index]];
    const meant = keys[index] && nearest(keys[index], unused, 1);
    if (meant) findings.fault(at, `${shown(heading)} is not a heading. Did you mean ${shown(meant)}?`);
    else if (isFilled[index]) {
      findings.warn(at, `The column ${heading === "" ? "without a heading" : shown(heading)} is not imported.`);
    }
  }
  return columns;
}
