import { ApiError } from "../../common/errors.js";
import { aboutItem } from "../../common/items.js";
import type { Effects } from "../write/transaction.js";

/**
 * A list of users is judged as one change, for speed. Once it is refused, halving the list finds the first item that is
 * to blame, so that the error can name it.
 */
export async function nameEscalatingItem(
  refusal: unknown,
  userIds: readonly string[],
  effects: Effects,
  judge: (part: Effects) => Promise<void>,
): Promise<unknown> {
  if (!(refusal instanceof ApiError) || refusal.details.reason !== "ESCALATION") return refusal;
  let [passed, refused, error] = [0, userIds.length, refusal];
  while (refused - passed > 1) {
    const half = (passed + refused) >> 1;
    const ids = new Set(userIds.slice(passed, half));
    const among = (all: readonly string[] = []) => all.filter((id) => ids.has(id));
    const touched = effects.touched.map(({ users }) => ({ users: among(users) }));
    try {
      await judge({ ...effects, touched, relinkedUserIds: among(effects.relinkedUserIds) });
      passed = half;
    } catch (thrown) {
      if (!(thrown instanceof ApiError)) throw thrown;
      [refused, error] = [half, thrown];
    }
  }
  return aboutItem(error, passed);
}
