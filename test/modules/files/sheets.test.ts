import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { allow, type Client, newAccount, type TestAccount } from "../../support/api.js";
import { apply, inBase64 } from "../../support/files.js";

/** LibreOffice wrote these. They have numbers, formulas, rich text, a padded number, a date and an error. */
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.xlsx`, import.meta.url));

const CLEAN = `name,email,phone,external id,groups
李伟,li@example.com,13800138000,007,dev;运维
wang,wang@example.com,13900139001,E-2,
`;
const ROWS = [
  { name: "李伟", email: "li@example.com", phone: "13800138000", externalId: "007", groups: ["dev", "运维"] },
  { name: "wang", email: "wang@example.com", phone: "13900139001", externalId: "E-2", groups: [] },
];

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const GB18030 = { 李: "c0ee", 伟: "ceb0", 运: "d4cb", 维: "ceac" };
const gb18030 = (text: string) =>
  Buffer.concat([...text].map((one) => (GB18030[one] ? Buffer.from(GB18030[one], "hex") : Buffer.from(one))));
const separatedBy = (mark: string) => CLEAN.replace("dev;运维", "dev、运维").replaceAll(",", mark);

function editedWorkbook(
  edit: (xml: string) => string,
  name = "xl/worksheets/sheet1.xml",
  workbook = fixture("damaged"),
) {
  const parts = unzipSync(workbook);
  return zipSync({ ...parts, [name]: strToU8(edit(Buffer.from(parts[name]).toString())) }, { level: 1 });
}

async function withGroups() {
  const account = await newAccount();
  for (const name of ["dev", "运维"]) await account.group(name);
  return account;
}

const importInto = (client: Client, content) => client.call("importUsers", { file: inBase64(content) });
const refusalOf = (client: Client, content) => client.error("importUsers", { file: inBase64(content) });
const cellsOf = ({ issues }) => issues.map(({ path, message }) => `${path} ${message}`);

let shared: TestAccount;
beforeAll(async () => {
  shared = await withGroups();
});

it.each<[string, string | Uint8Array]>([
  ["clean", CLEAN],
  ["with a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["with CR alone", CLEAN.replaceAll("\n", "\r")],
  ["in UTF-16 with tabs", utf16(`\ufeff${separatedBy("\t")}`)],
  ["in big-endian UTF-16 without a mark", utf16(separatedBy("\t")).swap16()],
  ["in GB18030", gb18030(CLEAN)],
  ["with semicolons", separatedBy(";").replace("dev、运维", "dev, 运维")],
  ["with a sep= line", `sep=^\n${separatedBy("^")}`],
  ["with odd headings", CLEAN.replace(/.*/, ' User Name* ,"E-MAIL",手机号（选填）, External_ID,用户组 ')],
  ["with a title and empty rows", `Staff; 2030\nname\n,,,,\n\n${CLEAN.replaceAll("\n", "\n,,,,\n\n")}`],
  ["with more columns", CLEAN.replace(/^(?=.)/gm, "x,").replace("x,name", "name,username")],
  ["from LibreOffice", fixture("people")],
])("a file %s gives the same rows", async (_how, content) => {
  const selection = "{ rows { name email phone externalId groups } }";
  expect((await shared.owner.call("previewUserImport", { file: inBase64(content) }, selection)).rows).toEqual(ROWS);
  expect((await shared.owner.call("users", {}, "{ totalCount }")).totalCount).toBe(1);
});

it("an import creates, updates and adds to groups, in one revision, and removes nothing", async () => {
  const { owner, revision, group } = await withGroups();
  const before = await revision();
  expect(await importInto(owner, CLEAN)).toMatchObject({ revision: before + 1, createdCount: 2 });
  expect(await importInto(owner, CLEAN)).toMatchObject({ revision: before + 1, unchangedCount: 2 });
  await group("new");
  const again = await importInto(owner, "external id,name,email,groups,desk\n007,Li Wei,,new,4\n");
  expect(again).toMatchObject({ updatedCount: 1, warnings: [{ path: "E1" }] });
  expect(await owner.call("exportUsers")).toContain('Li Wei,li@example.com,13800138000,007,"dev;new;运维"');
  expect(await owner.outcome("importUsers", { file: inBase64(CLEAN), ifRevision: before })).toBe("CONFLICT/STALE");
});

it("an export runs no formula, and imports again unchanged, here or elsewhere", async () => {
  const [source, copy] = [await newAccount(), await newAccount()];
  const names = ["=1+1", "'=quoted", "@home", "a;=b", '-x,"y"', "'plain", "＋wide", "name", 'x;"=1+1;'];
  const groups = ["a", "b", "a;b", "=c", 'd,"e"', "=f;g"].map((name) => ({ name, description: "-" }));
  await apply(copy.owner, { groups });
  await apply(source.owner, {
    users: names.map((name) => ({ name, phone: "+86 13800138000", externalId: `-${name}` })),
    groups: groups.map((group, at) => ({ ...group, members: names.filter((_, index) => (index + at) % 5 < 2) })),
  });
  const csv = await source.owner.call("exportUsers");
  for (const delimiter of [",", ";"]) {
    const cells = parse(csv, { bom: true, delimiter, relax_quotes: true, relax_column_count: true }).flat();
    // A spreadsheet drops the pair of quotes that this reader keeps at the start of a cell.
    expect(cells.filter((cell) => /^"*\s*[=+\-@＋]/.test(cell))).toEqual([]);
  }
  expect(await importInto(source.owner, csv)).toMatchObject({ unchangedCount: names.length });
  await importInto(copy.owner, csv);
  expect(await copy.owner.call("exportUsers")).toBe(csv);
});

it("a limited caller meets the guards and the rule against escalation", async () => {
  const { userWith, group, grant, owner } = await withGroups();
  await grant(await group("admins"), ["Full Access"]);
  const { client } = await userWith([allow("iam:*:list*", "iam:users:createUser", "iam:permissions:addUserToGroup")]);
  expect(await refusalOf(client, "name,groups\na,dev\nb,admins\n")).toMatchObject({ reason: "ESCALATION" });
  expect(await importInto(client, "name,groups\na,dev\n")).toMatchObject({ createdCount: 1 });
  expect(await refusalOf(client, "name,phone\nb,\na,13800138000\n")).toMatchObject({
    action: "iam:users:updateUser",
    issues: [{ line: 3 }],
  });
  expect(await owner.call("exportUsers")).not.toMatch(/^b,/m);
  const reader = await userWith([allow("iam:users:listUsers")]);
  expect(await reader.client.call("exportUsers")).not.toMatch(/groups|dev/);
});

describe("a bad file", () => {
  const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

  it("gets all its faults at once, by cell, and changes nothing", async () => {
    const { owner, user } = await withGroups();
    await user({ name: "old", externalId: "E-0" });
    const before = await owner.call("exportUsers");
    const rows = [
      "ok,,,,",
      "a,a@,1.38E+10,,dve",
      "",
      ",b@example.com,,,",
      "OK,,,,",
      "old,,,E-9,",
      "??,,13800138000.0,,dev,运维",
    ];
    expect(
      cellsOf(await refusalOf(owner, ["People", "name,email,phone,external id,groups", ...rows].join("\n"))),
    ).toEqual(
      matching(
        /^B4 Write one address/,
        /^C4 "1.38E\+10" is a number in scientific notation/,
        /^E4 There is no group "dve". Did you mean "dev"/,
        /^A6 This row has no user name/,
        /^A7 Line 3 has this user too/,
        /^D8 .* has the external id "E-0"/,
        /^A9 .* wrong encoding/,
        /^C9 .* as an amount/,
        /^F9 This row has more cells/,
      ),
    );
    expect(await owner.call("exportUsers")).toBe(before);
  });

  it("names the cells that a spreadsheet has damaged", async () => {
    expect(cellsOf(await refusalOf(shared.owner, fixture("damaged")))).toEqual(
      matching(/^B2 "#N\/A" is a spreadsheet's error/, /^D2 .* a date/, /^C3 .* number 1.5/, /^D3 .* 15 digits/),
    );
  });

  it("is told of rows above the headings that could be users", async () => {
    const file = inBase64("a,a@example.com\nname,email\nb,\n");
    expect((await shared.owner.call("previewUserImport", { file }, "{ warnings { path } }")).warnings).toEqual([
      { path: "A1" },
    ]);
  });

  const cells = Array.from({ length: 100 }, (_, at) => `<row r="${at + 9}"><c r="A${at + 9}" t="s"><v>0</v></c></row>`);
  const manyCells = Buffer.from(editedWorkbook((xml) => xml.replace("</sheetData>", `${cells.join("")}$&`)));

  it.each<[string, () => string | Uint8Array, RegExp]>([
    ["nothing", () => "", /No row has the headings/],
    ["a misspelt heading", () => "name,emial\na,b\n", /Did you mean "email"/],
    ["a total", () => "name\na\nTotal: 1\n", /at 3:1: This does not look like a user/],
    ["a heading twice", () => "name,email,邮箱\n", /same as the one in B1/],
    ["an open quote", () => 'name\na\n"b\nc\n', /at 3:1: A quotation mark/],
    ["a Western code page", () => Buffer.from("name\nJosé\n", "latin1"), /Save it as "CSV UTF-8"/],
    ["too many rows", () => `name\n${"a\n".repeat(50_001)}`, /at most 50000 rows/],
    ["too many columns", () => `name${`${",".repeat(9000)}"\n"`.repeat(2)}\na\n`, /at 1:1: .* more than 16384 cells/],
    ["two lists", () => "name,email\na,a@example.com\nname,email,phone\nb,,\n", /at 1:1: .* row 3 both have headings/],
    [
      "an address like a link",
      () => editedWorkbook((xml) => xml.replace('r="D3"', 'r="httpzzz1"')),
      /damaged workbook/,
    ],
    [
      "a long text in many cells",
      () => editedWorkbook((xml) => xml.replace("</t>", `${"x".repeat(2 ** 20)}$&`), "xl/sharedStrings.xml", manyCells),
      /holds too much/,
    ],
    ["half a workbook", () => fixture("people").subarray(0, 900), /damaged workbook/],
    [
      "a formula without a result",
      () => editedWorkbook((xml) => xml.replace('t="e"', "").replace("<v>#N/A</v>", "")),
      /no saved result/,
    ],
    ["a cell far away", () => editedWorkbook((xml) => xml.replace('r="D3"', 'r="XFD1048576"')), /holds too much/],
    ["too much once unpacked", () => editedWorkbook((xml) => xml + " ".repeat(33 * 2 ** 20)), /holds too much/],
  ])("with %s is refused", async (_what, content, message) => {
    expect((await refusalOf(shared.owner, content())).message).toMatch(message);
  });
});
