import { CONSOLE_URL, client } from "../api/client.js";
import { forgetRole } from "../api/role.js";
import { SignOutDocument } from "../generated/api.js";

/** Loads the console anew, so that nothing of the account stays in the page's memory. */
export function leave(): void {
  forgetRole();
  location.assign(CONSOLE_URL);
}

export async function signOut(): Promise<void> {
  // The sign-in is the person's own, whatever role they have taken.
  const { error } = await client.mutation(SignOutDocument, {}, { fetchOptions: {} });
  if (!error?.networkError) leave();
}
