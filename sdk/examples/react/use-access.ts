import type { Client } from "@tenantry/sdk";
import { type Access, type WatchedAccess, watchAccess } from "@tenantry/sdk/local";
import { useEffect, useState } from "react";

interface AccessState {
  can: Access["can"];
  problem?: string;
}

/** The signed-in user's access. It denies until the permissions have come, and renders again at every change. */
export function useAccess(iam: Client): AccessState {
  const [state, setState] = useState<AccessState>({ can: () => false });
  useEffect(() => {
    const controller = new AbortController();
    const show = ({ can, isCurrent }: WatchedAccess) =>
      setState({ can, problem: isCurrent ? undefined : "Your permissions cannot be confirmed." });
    watchAccess(iam, { userId: "me", onChange: show, signal: controller.signal }).then(show, (error: Error) => {
      if (!controller.signal.aborted) setState({ can: () => false, problem: error.message });
    });
    return () => controller.abort();
  }, [iam]);
  return state;
}
