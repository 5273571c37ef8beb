import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { backUpToFile, restoreFromFile } from "../../src/cli/backup.js";
import { packagePath } from "../../src/common/package-root.js";
import { backUp } from "../../src/db/backup/back-up.js";
import { decodeBackup } from "../../src/db/backup/format.js";
import { readLines } from "../../src/db/backup/read-file.js";
import { restore } from "../../src/db/backup/restore.js";
import { writeNewFile } from "../../src/db/backup/write-file.js";
import { connectDatabase } from "../../src/db/connect.js";
import type { Database, Db } from "../../src/db/database.js";
import { latestSchemaVersion, migrateTo, openDatabase } from "../../src/db/migrate.js";
import { Client } from "../support/client.js";
import { plainEnv } from "../support/serving.js";
import { observeCompany } from "./company.js";
import { column, contentOf, createPlaces, FIXTURES, NEWEST, serving, using } from "./places.js";

const places = createPlaces();
afterAll(() => places.remove());

const PACKED = readFileSync(NEWEST.file);
const TEXT = gunzipSync(PACKED).toString();
const quiet = () => {};

function fileOf(content: string | Buffer) {
  const file = places.path();
  writeFileSync(file, content);
  return file;
}

/** An edited backup, with the checksum that the documented format asks for. */
function resealed(text: string) {
  const body = text.slice(0, text.lastIndexOf('{"rows"'));
  return `${body}${JSON.stringify({ rows: {}, sha256: createHash("sha256").update(body).digest("hex") })}\n`;
}

const restoreInto = async (db: Db, content: string | Buffer, onProgress = quiet) =>
  restore(db, await decodeBackup(readLines(fileOf(content))), onProgress);

describe("a committed backup", () => {
  it.each(FIXTURES)("of schema $version gives the decisions, passwords and keys it was made with", async (fixture) => {
    const place = await places.empty();
    const { rows } = await using(place, (db) => restoreInto(db, readFileSync(fixture.file)).then(() => contentOf(db)));
    const unused = Object.keys(rows).filter((table) => rows[table].length === 0);
    if (fixture === NEWEST) expect(unused, "Extend rare-rows.ts, then run backup:fixture").toEqual([]);
    await serving(place, async (url) => {
      expect(await observeCompany(url, fixture.secrets)).toEqual(fixture.observed);
      // Takes every restored foreign key through its cascade.
      const password = fixture.secrets.passwords.demo;
      const owner = new Client(url, fixture.secrets.keys.demo);
      for (const { id } of (await owner.call("managedAccounts")).nodes)
        await owner.call("deleteManagedAccount", { id });
      expect(await owner.outcome("deleteAccount", { password })).toBe("OK");
    });
  });

  it("exists for today's schema version", () => {
    expect(NEWEST.version, "Run backup:fixture").toBe(latestSchemaVersion());
  });
});

describe("a round trip", () => {
  const AWKWARD = [
    // More than a slice, with each row before the one that it refers to.
    sql`insert into resources (account_id, id, name, name_key, type, project_id, attached_to_id)
      select account_id, 'chain-' || n, 'chain', 'chain', 'evs:volumes', id, 'chain-' || nullif(n + 1, 1201)
      from projects, generate_series(1, 1200) n where is_default`,
    sql`insert into audit_events (account_id, id, at, actor_name, operation, outcome, target_ids, details, request_id)
      select id, gen_random_uuid(), '1999-03-02 01:02:03.004+05:45', ${"\ufeff\r\n\t\u2028\u0085\\N 🔑 "}, '', 'FAILED',
        array['', 'NULL', null, 'a,"b"\\{}'], ${'{"z": "\\u0000\\ud800",\n "a":1.0, "a":1e400}'}::text::json,
        repeat('数', size)
      from accounts, unnest(array[0, 3000, 500000]) size`,
    sql`update accounts set revision = 9007199254740991`,
  ];

  it("from the embedded database to another and back keeps every value, key and index", async () => {
    const [first, second, third] = [await places.embedded(), await places.empty(), await places.embedded()];
    const original = await using(first, async (db) => {
      await restoreInto(db, PACKED);
      for (const statement of AWKWARD) await db.execute(statement);
      return contentOf(db);
    });
    // The second is as a server leaves it, and spells times in its own way.
    const migrated = await openDatabase({ ...second, withoutTimeouts: true });
    const [name] = await column(migrated.db, "select current_database()::text as value");
    await migrated.db.execute(sql.raw(`alter database ${name} set timezone = 'Asia/Kathmandu'`));
    await migrated.db.execute(sql.raw(`alter database ${name} set datestyle = 'SQL, DMY'`));
    expect((await contentOf(migrated.db).finally(() => migrated.close())).structure).toEqual(original.structure);

    const [there, back] = [places.path(), places.path()];
    await backUpToFile(first, there);
    await restoreFromFile(second, there);
    await backUpToFile(second, back);

    expect(statSync(back).mode & 0o777).toBe(0o600);
    await using(third, async (db) => {
      await restoreInto(db, readFileSync(back));
      expect(await contentOf(db)).toEqual(original);
      const analyzed = "select attname::text as value from pg_stats where tablename = 'resources'";
      expect(await column(db, analyzed)).toContain("project_id");
      await db.execute(sql`delete from resources where name = 'chain'`);
    });
    expect(await serving(third, (url) => observeCompany(url, NEWEST.secrets))).toEqual(NEWEST.observed);
  }, 180_000);
});

describe("with one database", () => {
  let database: Database;
  beforeAll(async () => {
    database = await connectDatabase({ ...(await places.empty()), withoutTimeouts: true });
  });
  afterAll(() => database.close());

  async function emptied() {
    const [schema] = await column(database.db, "select current_schema()::text as value");
    await database.db.execute(sql`drop schema ${sql.identifier(schema)} cascade`);
    await database.db.execute(sql`create schema ${sql.identifier(schema)}`);
    return database.db;
  }

  async function filled() {
    await restoreInto(await emptied(), PACKED);
    return database.db;
  }

  const flipped = Buffer.from(PACKED);
  flipped[PACKED.length - 6] ^= 1;

  it.each([
    ["an empty file", "", "is empty"],
    ["another kind of file", "PGDMP", "is not a Tenantry backup"],
    ["another gzipped file", gzipSync("select 1;\n"), "is not a Tenantry backup"],
    ["half a file", PACKED.subarray(0, PACKED.length / 2), "is cut short"],
    ["a file without its last byte", PACKED.subarray(0, -1), "is cut short"],
    ["a file with a flipped bit", flipped, "is damaged"],
    ["text that stops inside a row", TEXT.slice(0, TEXT.length / 2), "is cut short"],
    ["text without its trailer", TEXT.slice(0, TEXT.lastIndexOf('{"rows"')), "is cut short"],
    ["an edited value", TEXT.replace("dev-lead", "dev-load"), "checksum does not match"],
    ["a lost row", TEXT.replace(/^\[.*"signIn".*\n/m, ""), "checksum does not match"],
    ["a broken row", TEXT.replace('","demo",', '",demo,'), "refuses its rows"],
    ["two backups in one file", TEXT + TEXT, "goes on after its end"],
    ["rows without their account", resealed(TEXT.replace(/^\[.*\n/m, "")), "refuses its rows"],
    ["an unknown column", resealed(TEXT.replace('"stamp"', '"stump"')), "tables are not those"],
    ["a missing table", resealed(TEXT.replace(/^{"table":"orders".*\n(\[.*\n)*/m, "")), "lacks orders"],
    ["a newer format", TEXT.replace('"version":1', '"version":2'), "newer release (format version 2)"],
    ["a newer schema", TEXT.replace(/"schemaVersion":\d+/, '"schemaVersion":999'), "newer release (schema"],
  ])("restore refuses %s, and leaves no table", async (_name, content, message) => {
    const db = await emptied();
    await expect(restoreInto(db, content)).rejects.toThrow(message);
    expect(await contentOf(db)).toEqual({ rows: {}, structure: [] });
  });

  it.each([
    ["gunzipped", TEXT],
    ["saved by a Windows editor", `\ufeff${TEXT.trimEnd().replaceAll("\n", "\r\n")}`],
    ["unpacked by PowerShell", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ])("restore takes a backup that was %s, and tells its progress", async (_name, content) => {
    const steps: string[] = [];
    const rows = await restoreInto(await emptied(), content, (step) => steps.push(step));
    expect(rows).toBe(TEXT.match(/^\[/gm).length);
    expect(steps).toEqual(expect.arrayContaining(["writing users", "building indexes"]));
  });

  it("restore takes an older backup into a database that a server has migrated", async () => {
    const db = await emptied();
    await db.transaction((tx) => migrateTo(tx, latestSchemaVersion()));
    const migrated = await contentOf(db);
    await restoreInto(db, resealed('{"format":"tenantry-backup","version":1,"schemaVersion":1}\n{"rows"'));
    expect(await contentOf(db)).toEqual(migrated);
  });

  it("restore refuses a database with an account, and leaves it as it was", async () => {
    const db = await filled();
    const before = await contentOf(db);
    await expect(restoreInto(db, PACKED)).rejects.toThrow("not empty: it has accounts");
    expect(await contentOf(db)).toEqual(before);
  });

  it("restore refuses another program's database", async () => {
    const db = await emptied();
    await db.execute(sql`create table users (id int)`);
    await expect(restoreInto(db, PACKED)).rejects.toThrow("the table users is not Tenantry's");
    expect((await contentOf(db)).rows).toEqual({ users: [] });
  });

  it("backup leaves out a table that is not Tenantry's, and names it", async () => {
    const db = await filled();
    await db.execute(sql`create table notes as select 1 as id`);
    const file = places.path();
    const { rows, leftOut } = await writeNewFile(file, (write) => backUp(db, write, quiet));
    expect(leftOut).toEqual(["notes"]);
    expect(await restoreInto(await emptied(), readFileSync(file))).toBe(rows);
  });

  it("the tables use no sequence, whose position a backup would lose", async () => {
    expect(await column(await filled(), "select sequencename::text as value from pg_sequences")).toEqual([]);
  });

  it("backup holds the moment at which it began", async () => {
    const db = await filled();
    const before = await contentOf(db);
    const file = places.path();
    let deleting: Promise<unknown> | undefined;
    async function* disturbed(text: AsyncIterable<string>) {
      for await (const piece of text) {
        deleting ??= db.execute(sql`delete from memberships`).then(quiet);
        // The embedded database runs one transaction at a time, so there the write waits for the backup.
        if (process.env.TEST_DATABASE_URL) await deleting;
        yield piece;
      }
    }
    await writeNewFile(file, (write) => backUp(db, (text) => write(disturbed(text)), quiet));
    await deleting;
    await restoreInto(await emptied(), readFileSync(file));
    expect(await contentOf(db)).toEqual(before);
  });

  it("backup leaves no file when it stops midway", async () => {
    const [db, folder] = [await filled(), places.path()];
    mkdirSync(folder);
    const giveUp = (step: string) => {
      if (step === "reading resources") throw new Error("Enough.");
    };
    await expect(writeNewFile(join(folder, "file"), (write) => backUp(db, write, giveUp))).rejects.toThrow("Enough.");
    expect(readdirSync(folder)).toEqual([]);
  });

  it("backup refuses a database without Tenantry's tables, and makes none", async () => {
    const db = await emptied();
    const making = writeNewFile(places.path(), (write) => backUp(db, write, quiet));
    await expect(making).rejects.toThrow("holds no Tenantry data");
    expect((await contentOf(db)).rows).toEqual({});
  });
});

describe("a database newer than this release", () => {
  it("is refused by serve, backup and restore, and stays untouched", async () => {
    const place = await places.empty();
    const before = await using(place, async (db) => {
      await restoreInto(db, PACKED);
      await db.execute(sql`insert into schema_versions (version) values (${latestSchemaVersion() + 1})`);
      return contentOf(db);
    });
    const refusal = /newer than this release.*Upgrade Tenantry/;
    await expect(serving(place, async () => {})).rejects.toThrow(refusal);
    await using(place, async (db) => {
      await expect(writeNewFile(places.path(), (write) => backUp(db, write, quiet))).rejects.toThrow(refusal);
      await expect(restoreInto(db, PACKED)).rejects.toThrow(refusal);
      expect(await contentOf(db)).toEqual(before);
    });
  });
});

describe("the commands", () => {
  it("make no database in a mistyped folder, nor for a mistyped file", async () => {
    const [dataDir, file] = [places.path(), places.path()];
    await expect(backUpToFile({ dataDir }, file)).rejects.toThrow(`There is no database in ${dataDir}`);
    await expect(restoreFromFile({ dataDir }, file)).rejects.toThrow(`${file} does not exist`);
    expect([dataDir, file].filter(existsSync)).toEqual([]);
  });

  it("name a missing folder", async () => {
    const folder = places.path();
    await expect(writeNewFile(join(folder, "file"), async () => {})).rejects.toThrow(`${folder} does not exist`);
  });

  it("overwrite no file, not even one that appears meanwhile", async () => {
    const file = places.path();
    await expect(writeNewFile(file, async () => writeFileSync(file, "mine"))).rejects.toThrow("exists already");
    await expect(writeNewFile(file, async () => writeFileSync(file, "late"))).rejects.toThrow("exists already");
    expect(readFileSync(file, "utf8")).toBe("mine");
  });

  it("print what docs/backups.md shows", async () => {
    const page = readFileSync(packagePath("docs/backups.md"), "utf8");
    const sessions = [...page.matchAll(/^\$ tenantry (\w+) (\S+) --data-dir (\S+)\n([^`]+)\n```/gm)];
    expect(sessions.map(([, command]) => command)).toEqual(["backup", "restore"]);
    const { dataDir } = await places.embedded();
    const files = { restore: NEWEST.file, backup: places.path() };
    for (const [, command, shownFile, shownDir, output] of sessions.toReversed()) {
      const args = ["--import", "tsx", packagePath("src/cli/main.ts"), command, files[command], "--data-dir", dataDir];
      const { stdout } = await promisify(execFile)(process.execPath, args, { env: plainEnv() });
      const shown = stdout.replace(files[command], shownFile).replace(dataDir, shownDir);
      expect(shown.replace(/\d+ rows/, "120 rows")).toBe(`${output}\n`);
    }
  }, 180_000);
});
