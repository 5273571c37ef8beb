import { createContext, use } from "react";
import type { SessionQuery } from "../generated/api.js";

export type Session = { [Field in "viewer" | "account"]: NonNullable<SessionQuery[Field]> };

export const SessionContext = createContext<Session | null>(null);

/** Who is signed in. Under an agency, `viewer` is the agency. */
export function useSession(): Session {
  return use(SessionContext) as Session;
}
