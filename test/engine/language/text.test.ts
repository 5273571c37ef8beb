import { describe, expect, it } from "vitest";
import { decodeText } from "../../../src/engine/language/decode.js";
import { allow, codes, LIST, policy, read, statement } from "./support.js";

const CLEAN = policy(allow(LIST));
const TEXT = JSON.stringify(CLEAN, null, 2);

describe("text as people paste it", () => {
  it.each([
    ["a line comment", `// ours\n${TEXT}`, "COMMENT"],
    ["a block comment", TEXT.replace(",", ", /* a\n * b */"), "COMMENT"],
    ["a hash comment", TEXT.replace(",", ', # say "why'), "COMMENT"],
    ["a trailing comma in a list", TEXT.replace('list"', 'list",'), "TRAILING_COMMA"],
    ["a trailing comma in an object", TEXT.replace(/]\n}$/, "],}"), "TRAILING_COMMA"],
    ["a full-width comma", TEXT.replace(",", "，"), "NONSTANDARD_PUNCTUATION"],
    ["a full-width colon", TEXT.replace(":", "："), "NONSTANDARD_PUNCTUATION"],
    ["a full-width bracket", TEXT.replace("[", "【"), "NONSTANDARD_PUNCTUATION"],
    ["curly quotes", TEXT.replace('"Allow"', "“Allow”"), "NONSTANDARD_PUNCTUATION"],
    ["a curly closing quote", TEXT.replace('"Allow"', '"Allow”'), "NONSTANDARD_PUNCTUATION"],
    ["no-break spaces", TEXT.replace("  ", "\u00a0\u00a0"), "NONSTANDARD_SPACE"],
    ["a wide space", TEXT.replace("  ", "\u3000"), "NONSTANDARD_SPACE"],
    ["a zero-width space", `${TEXT}\u200b`, "NONSTANDARD_SPACE"],
  ])("accepts %s, with a warning", (_, text, code) => {
    expect(read(text)).toMatchObject({ document: CLEAN, diagnostics: [{ severity: "WARNING", code }] });
  });

  it("leaves comment marks and full-width punctuation inside strings alone", () => {
    const document = statement({ Sid: "// # /* “运维”，【甲】：\u3000" });
    expect(read(JSON.stringify(document))).toMatchObject({ document, diagnostics: [] });
  });

  it.each([
    ["", "a policy, which starts with"],
    ['{"Version": "1.1" "Statement": []}', "comma is missing"],
    ['{"Version" "1.1"}', 'Expected ":"'],
    ['{"Version": "1.1\n}', "not closed"],
    ['{"Version": "1.1", /* rest', "never closed"],
    ['{"Version": 01}', "a value"],
    ['{"Statement": [{]}', "a key"],
    ['{"Statement": [,]}', "a value"],
    ['{"Statement": [', "the end of the text"],
    [TEXT.replace('"Allow"', "'Allow'"), "double quotes"],
    [TEXT.replace('"Effect"', "Effect"), "needs double quotes"],
    [TEXT.replace("list", "li\\st"), "not a JSON escape"],
    [TEXT.replace("list", "li\tst"), "control character"],
    [`\`\`\`json\n${TEXT}`, "Markdown fence"],
    [TEXT + TEXT, "nothing more"],
  ])("refuses the broken JSON %j", (text, cause) => {
    const { document, diagnostics } = read(text);
    expect(document).toBeNull();
    expect(diagnostics.filter(({ code }) => code === "SYNTAX")).toMatchObject([
      { message: expect.stringContaining(cause) },
    ]);
  });

  it("does not call a key missing when the text broke off before it", () => {
    expect(codes('{"Statement": [{"Effect": "Allow", ')).toEqual(["SYNTAX"]);
  });

  it("refuses a duplicate key, where JSON.parse would keep the last", () => {
    const text = TEXT.replace('"Effect"', '"Effect": "Deny", "Effect"');
    expect(read(text).diagnostics).toMatchObject([{ code: "DUPLICATE_KEY", line: 5, column: 25 }]);
  });

  it.each(["\n", "\r\n", "\r"])("reports all problems at once, each in its place, with line ends %j", (end) => {
    const lines = [
      '\uFEFF{"Version": "1.1", "Statement": [',
      '{"Sid": "😀", "Effect": "Alow" "Action": ["ecs:*"]},',
      '{"Effect": "Deny", "Action": "*", "Conditon": {}}]}',
    ];
    expect(read(lines.join(end)).diagnostics).toMatchObject([
      { code: "INVALID_EFFECT", path: "Statement[0].Effect", line: 2, column: 24, suggestion: "Allow" },
      { code: "SYNTAX", path: "Statement[0]", line: 2, column: 31 },
      { code: "INVALID_ACTION", path: "Statement[0].Action[0]", line: 2, column: 42, suggestion: "ecs:*:*" },
      { code: "UNKNOWN_KEY", path: "Statement[1].Conditon", line: 3, column: 35, suggestion: "Condition" },
    ]);
  });

  it.each([`${TEXT}\0`, `${TEXT} // \ud800`, JSON.stringify(statement({ Sid: "\0" })), statement({ "\udc00": 1 })])(
    "refuses a NUL or lone surrogate, and does not repeat it: case %#",
    (input) => {
      const { diagnostics } = read(input);
      expect(diagnostics[0]?.code).toBe("INVALID_CHARACTER");
      expect(diagnostics.flatMap(Object.values).join()).not.toMatch(/[\0\p{Surrogate}]/u);
    },
  );
});

describe("decodeText", () => {
  const text = '{"Sid": "运维一组"}\r\n';
  const utf16 = (content: string) => Buffer.from(content, "utf16le");
  const gb18030 = (hex: string) =>
    Buffer.concat([Buffer.from('{"Sid": "'), Buffer.from(hex, "hex"), Buffer.from('"}\r\n')]);

  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", utf16(text)],
    ["UTF-16LE with a BOM", utf16(`\uFEFF${text}`)],
    ["UTF-16BE", utf16(text).swap16()],
    ["UTF-16BE with a BOM", utf16(`\uFEFF${text}`).swap16()],
    ["GB18030", gb18030("d4cbceacd2bbd7e9")],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  it("reads UTF-16 without a BOM when most of it is Chinese", () => {
    const commented = `// ${"说明一下".repeat(200)}\n${text}`;
    expect(decodeText(utf16(commented))).toBe(commented);
  });

  it.each([
    ["a Western code page", Buffer.from('{"Sid": "München"}', "latin1")],
    ["UTF-32", Buffer.from("fffe00007b0000007d000000", "hex")],
    ["half a UTF-16 character", utf16(`\uFEFF${text}`).subarray(0, -1)],
    ["broken UTF-8 after its BOM", Buffer.from("efbbbfd4cb", "hex")],
  ])("refuses %s instead of misreading it", (_, bytes) => {
    expect(() => decodeText(bytes)).toThrow("Save it as UTF-8");
  });
});
