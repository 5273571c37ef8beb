import { recall, remember } from "./memory.js";

export const ENDPOINT = new URL(location.pathname, location.href).href;

interface Answer<Data> {
  data?: Data | null;
  errors?: { extensions?: { code?: string } }[];
}

interface Identity {
  viewer: { id: string; name: string; isOwner: boolean } | null;
  account: { name: string } | null;
}

const WHO_AM_I = "{ viewer { id name isOwner } account { name } }";

/** An unreachable server gives an empty answer: the reader's next run shows that error. */
async function ask<Data>(query: string, token: string): Promise<Answer<Data>> {
  try {
    const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
    const response = await fetch(ENDPOINT, { method: "POST", headers, body: JSON.stringify({ query }) });
    return await response.json();
  } catch {
    return {};
  }
}

/** Keeps a new token and makes it the one in use. */
export async function addSignIn(token: string): Promise<void> {
  const { viewer, account } = (await ask<Identity>(WHO_AM_I, token)).data ?? {};
  if (!viewer || !account) return;
  const signIn = { token, userId: viewer.id, name: viewer.name, isOwner: viewer.isOwner, account: account.name };
  remember({ token, signIns: [signIn, ...recall().signIns.filter(({ userId }) => userId !== viewer.id)] });
}

function forget(ended: string): void {
  const { signIns, token } = recall();
  remember({ signIns: signIns.filter((signIn) => signIn.token !== ended), token: token === ended ? null : token });
}

export async function signOut(token: string): Promise<void> {
  await ask("mutation { signOut }", token);
  forget(token);
}

/** Forgets the tokens that the server no longer accepts. */
export async function dropEndedSignIns(): Promise<void> {
  const checks = recall().signIns.map(async ({ token }) => {
    const { errors } = await ask(WHO_AM_I, token);
    if (errors?.some(({ extensions }) => extensions?.code === "UNAUTHENTICATED")) forget(token);
  });
  await Promise.all(checks);
}

/** Switches to the newest sign-in of this kind, if there is one. The tour's own sub-user comes first. */
export function switchTo(sender: "owner" | "user"): void {
  const { signIns, known } = recall();
  const fitting = signIns.filter(({ isOwner }) => isOwner === (sender === "owner"));
  const chosen = fitting.find(({ userId }) => userId === known.userId?.[0]) ?? fitting[0];
  if (chosen) remember({ token: chosen.token });
}
