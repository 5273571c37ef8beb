import type { TransportRequest } from "@graphiql/toolkit";
import { type ExecutionResult, getOperationAST, Kind, parse } from "graphql";
import { recall, remember } from "./memory.js";
import { addSignIn, dropEndedSignIns } from "./sign-ins.js";
import { learn } from "./tour/known.js";
import { keptValues, randomHex, SIGN_IN_TAB, SIGN_UP_TAB, type Tab, tabAfter, tabNamed } from "./tour/tour.js";

/** Learns from a result, whichever tab it came from: tokens always, and ids when the operation is one of the tour's. */
export async function learnFrom(request: TransportRequest, result: ExecutionResult): Promise<void> {
  await followSignIns(request, result);
  const tab = tabNamed(request.operationName);
  if (!tab) return;
  const [error] = result.errors ?? [];
  if (error && (!tab.fails || error.extensions?.code !== tab.fails)) return noteFailure(tab, error.extensions?.code);
  remember({ known: learn(recall().known, keptValues(tab, { variables: request.variables, data: result.data })) });
  noteSuccess(tab, request.variables);
}

async function followSignIns({ query, operationName }: TransportRequest, result: ExecutionResult): Promise<void> {
  if (result.errors?.some(({ extensions }) => extensions?.code === "UNAUTHENTICATED")) await dropEndedSignIns();
  if (!result.data) return;
  for (const field of getOperationAST(parse(query), operationName)?.selectionSet.selections ?? []) {
    if (field.kind !== Kind.FIELD) continue;
    const value = result.data[(field.alias ?? field.name).value] as { token?: unknown } | null;
    if (["signUp", "signIn"].includes(field.name.value) && typeof value?.token === "string") {
      await addSignIn(value.token);
    }
    if (["signOut", "deleteAccount"].includes(field.name.value)) await dropEndedSignIns();
  }
}

function say(ran: Tab, shownOn: Tab, text: string, failed = false): void {
  remember({ notice: { ran: ran.name, shownOn: shownOn.name, text, failed } });
}

function noteSuccess(tab: Tab, variables: TransportRequest["variables"]): void {
  const next = tabAfter(tab);
  const { signIns, token } = recall();
  const asOwner = signIns.some((signIn) => signIn.token === token && signIn.isOwner);
  if (!next) remember({ notice: null });
  else if (tab === SIGN_IN_TAB && !asOwner) {
    say(tab, tab, "Signed in. Try the tab WhatISee. The others need the owner.");
  } else {
    const password = tab === SIGN_UP_TAB && `Note down the password: ${variables?.ownerPassword}`;
    const text = [tab.done, password].filter(Boolean).join(" ");
    remember({ notice: { ran: tab.name, shownOn: tab.name, text, failed: false, next: { name: next.name, token } } });
  }
}

/** Goes on to the next tab and runs it, if the tab that is run once more has just succeeded for the same sender. */
export function goOnFrom(name: string | null | undefined): boolean {
  const { notice, token } = recall();
  if (!notice?.next || notice.ran !== name || notice.next.token !== token) return false;
  remember({ notice: { ran: notice.ran, shownOn: notice.next.name, text: "", failed: false, run: true } });
  return true;
}

function noteFailure(tab: Tab, code: unknown): void {
  if (tab === SIGN_UP_TAB && code === "FORBIDDEN") {
    const text = 'Sign-up is closed on this server. Sign in instead, or restart it with "npm start -- --signup open".';
    say(tab, SIGN_IN_TAB, text, true);
  } else if (tab.names && code === "CONFLICT") {
    remember({ known: learn(recall().known, tab.names(`-${randomHex(2)}`)) });
    say(
      tab,
      tab,
      "That name is taken. Press Run again with another: unless you typed your own, one is filled in.",
      true,
    );
  } else if (tab.sender && code === "UNAUTHENTICATED") {
    say(tab, tab, "No one is signed in. Run SignUp or SignIn first.", true);
  } else remember({ notice: null });
}
