import type { Context } from "../model.js";

/** Fills in `g:MFAPresent` and `g:MFAAge`, unless given, for a session that passed a second factor at `mfaAt`. */
export function withSecondFactor(context: Context, mfaAt: number | null): Context {
  if (mfaAt === null) return context;
  const seconds = Math.max(0, Math.floor((Date.now() - mfaAt) / 1000));
  return new Map(context)
    .set("g:mfapresent", context.get("g:mfapresent") ?? true)
    .set("g:mfaage", context.get("g:mfaage") ?? seconds);
}
