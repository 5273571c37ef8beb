import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Account } from "./account/account.js";
import { emptyDatabase, scratchCopy, seededDatabase, seededFolder } from "./account/databases.js";
import { type DatasetName, describeDataset, makeAccounts } from "./account/datasets.js";
import { makeQuestions, type Question } from "./account/questions.js";
import { at } from "./account/random.js";
import type { Options } from "./options.js";
import { startCerbos } from "./peers/cerbos.js";
import type { Service } from "./processes.js";
import type { Line } from "./report.js";
import { startTenantry, verifyTenantry } from "./tenantry.js";
import { type Load, prepareLoad, type Throughput } from "./wrk.js";

/** Sets up and verifies, and returns the part that takes times. Every chosen measure is verified before any is timed. */
export type Measure = (stage: Stage) => Promise<() => Promise<Line[]>>;

/** Enough to ask about every user at least once. */
const QUESTIONS_OF_ACCOUNT = { usual: 50_000, large: 100_000, many: 100 };

/** What the measures share. Each thing is made when first asked for. */
export class Stage {
  /** For below the table. */
  readonly notes: string[] = [];
  readonly sharedServers = new Map<DatasetName, Service>();
  private readonly made = new Map<string, unknown>();
  private readonly services: Service[] = [];

  constructor(
    readonly options: Options,
    private readonly adminUrl: string,
    readonly folder: string,
  ) {}

  accounts(name: DatasetName): Account[] {
    return this.once(`${name} accounts`, () => makeAccounts(name));
  }

  account(name: "usual" | "large"): Account {
    return at(this.accounts(name), 0);
  }

  /** By account. */
  questions(name: DatasetName): Question[][] {
    return this.once(`${name} questions`, () => {
      const questions = this.accounts(name).map((account) => {
        return makeQuestions(account, account.users, QUESTIONS_OF_ACCOUNT[name]);
      });
      const all = questions.flat();
      const allowed = (100 * all.filter((question) => question.allowed).length) / all.length;
      this.notes.push(`Dataset "${name}": ${describeDataset(name)}; ${allowed.toFixed(0)}% of its checks are allowed.`);
      return questions;
    });
  }

  /** Only the usual account is written to, and so runs on a copy. */
  database(name: DatasetName): Promise<string> {
    return this.once(`${name} database`, async () => {
      const url = await seededDatabase(this.adminUrl, name, this.accounts(name), this.options.reseed ?? false);
      return name === "usual" ? scratchCopy(this.adminUrl, name) : url;
    });
  }

  /** For a measure that adds rows of its own. */
  async copyOfUsual(label: string): Promise<string> {
    await this.database("usual");
    return scratchCopy(this.adminUrl, "usual", label);
  }

  /** The settings for a copy of the usual account in the embedded database. */
  async embeddedCopy(): Promise<Record<string, string>> {
    const original = await this.once("embedded database", async () =>
      seededFolder(await this.copyOfUsual("embedded"), this.folder),
    );
    const dataDir = mkdtempSync(join(this.folder, "embedded-"));
    cpSync(original, dataDir, { recursive: true });
    return { DATABASE_URL: "", TENANTRY_DATA_DIR: dataDir, TENANTRY_WORKERS: "1" };
  }

  /** Has the service stopped at the end. */
  adopt(service: Service): Service {
    this.services.push(service);
    return service;
  }

  async start(name: string, settings: Record<string, string>): Promise<Service> {
    const options = { folder: this.folder, nodeFlags: this.options.nodeFlag ?? [] };
    return this.adopt(await startTenantry(name, settings, options));
  }

  private async verified(server: Service, name: DatasetName): Promise<Service> {
    const singly = name === "many" ? 0 : 200;
    for (const questions of this.questions(name)) {
      await verifyTenantry(server, questions, "project", singly);
      await verifyTenantry(server, questions, "resourceId", singly);
    }
    return server;
  }

  /** A process of its own, whose answers are verified. */
  async newServer(name: DatasetName, databaseUrl?: string): Promise<Service> {
    const settings = { DATABASE_URL: databaseUrl ?? (await this.database(name)) };
    return this.verified(await this.start(`Tenantry (${name})`, settings), name);
  }

  async embeddedServer(): Promise<Service> {
    return this.verified(await this.start("Tenantry (embedded)", await this.embeddedCopy()), "usual");
  }

  async emptyServer(name: string): Promise<{ server: Service; databaseUrl: string }> {
    const databaseUrl = await emptyDatabase(this.adminUrl, name);
    const env = { DATABASE_URL: databaseUrl, TENANTRY_SIGNUP: "open" };
    return { server: await this.start(`Tenantry (${name})`, env), databaseUrl };
  }

  server(name: "usual" | "large"): Promise<Service> {
    return this.once(`${name} server`, async () => {
      const server = await this.newServer(name);
      this.sharedServers.set(name, server);
      return server;
    });
  }

  cerbos(): Promise<Service> {
    return this.once("Cerbos", async () => this.adopt(await startCerbos(this.account("usual"), this.folder)));
  }

  load(service: Service, load: Load, seconds = this.options.seconds): () => Promise<Throughput> {
    return prepareLoad(service, load, { folder: this.folder, seconds });
  }

  async close(): Promise<void> {
    await Promise.all(this.services.map((service) => service.stop()));
  }

  once<T>(key: string, make: () => T): T {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }
}
