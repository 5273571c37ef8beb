import type { ServerContext } from "../../../src/core/server-context.js";
import type { AccountState } from "../../../src/core/state/account-state.js";
import type { Random } from "../../bench/account/random.js";
import type { Client, TestAccount } from "../../support/api.js";

/** A credential that the limited user has, or has come by. */
export interface Identity {
  client: Client;
  /** The account in which it acts, and as whom. */
  accountId: string;
  userId: string;
  /** Until when it works or can be renewed, in milliseconds since 1970. */
  end: number;
  /** Known only where it came from signing in. */
  password?: string;
  /** Set when the account in which it acts has chosen to trust the one that it came from. */
  isInvited?: boolean;
}

/** The limited user starts in `home`, is trusted by `partner`, and owns `outside`. */
export interface Scene {
  random: Random;
  server: ServerContext;
  home: TestAccount;
  partner: TestAccount;
  outside: TestAccount;
  /** Values that no list shows, by kind. */
  remembered: Record<string, string[]>;
  /** The same in every run with this seed, and never the same twice. */
  nextNumber(): number;
}

export interface Row {
  id: string;
  // biome-ignore lint/suspicious/noExplicitAny: the fields are whatever the schema has
  [field: string]: any;
}

/** What an account's lists show to its owner, by the name of the type. */
export type Rows = Record<string, Row[]>;

/** What inputs are made from. */
export interface Turn extends Scene {
  account: TestAccount;
  rows: Rows;
  who: Identity;
}

/** A mutation that has succeeded. `rows` are from before it. */
export interface Step extends Turn {
  field: string;
  args: Row;
  result: Row | null;
  rowsAfter: Rows;
}

/** What each user can do, by the texts that name abilities. */
type Held = ReadonlyMap<string, ReadonlyMap<string, unknown>>;

export interface Aftermath {
  heldBefore: Held;
  /** What the caller could do before the step. */
  own: ReadonlyMap<string, unknown>;
  /** All that the limited user has. */
  credentials: Identity[];
  /** Must be called after changing the account. */
  heldNow(): Promise<Held>;
}

/** What the search cannot work out from the schema. Each file in features/ exports one, as `feature`. */
export interface Feature {
  /** Values by `Holder.input`, else by the input's name, else by its type. A holder is a mutation or an input type. */
  values?: Record<string, (turn: Turn) => unknown>;
  /** All the arguments of a mutation. */
  args?: Record<string, (turn: Turn) => object | Promise<object>>;
  /** Mutations that a limited user is not expected to succeed in, with the reason. They are still tried. */
  neverSucceeds?: Record<string, string>;
  /** The owners set up what the feature needs. */
  prepare?(scene: Scene): Promise<void>;
  /** Makes the step in another protocol, and answers as GraphQL would. Undefined leaves it to GraphQL. */
  send?(turn: Turn, field: string, args: Row): ReturnType<Client["send"]> | undefined;
  /** Called before a step. What it returns is called once the step has succeeded, and gives further faults. */
  watch?(turn: Turn): Promise<(step: Step) => Promise<string[]>>;
  /** The credentials that a step has put within reach. */
  takeUp?(step: Step): Promise<Identity[]>;
  /** Other people act on what a step has prepared. Returns the faults. */
  followUp?(step: Step, aftermath: Aftermath): Promise<string[]>;
  /** Whether this change of a user opens a way to act as them that the search cannot take itself. */
  isTakeover?(before: Row, after: Row): boolean;
  /** Whether the caller, who holds `own`, may hand this user more than that. The states are from before and after. */
  excuses?(step: Step, userId: string, states: AccountState[], own: ReadonlyMap<string, unknown>): boolean;
}
