import { Button } from "@graphiql/react";
import type { ReactNode } from "react";
import { remember, useMemory } from "./memory.js";
import { signOut } from "./sign-ins.js";

/** Shows whose token the requests carry, and lets the reader switch or sign out. */
export function SenderPicker(): ReactNode {
  const { signIns, token } = useMemory();
  if (signIns.length === 0) return <span className="tenantry-sender">Not signed in</span>;
  return (
    <span className="tenantry-sender">
      <label htmlFor="tenantry-sender">Signed in as</label>
      <select
        id="tenantry-sender"
        value={token ?? ""}
        onChange={({ target }) => remember({ token: target.value || null })}
      >
        {signIns.map((signIn) => (
          <option key={signIn.userId} value={signIn.token}>
            {signIn.name} ({signIn.isOwner ? "owner" : `sub-user of ${signIn.account}`})
          </option>
        ))}
        <option value="">no one</option>
      </select>
      <Button type="button" disabled={!token} onClick={() => token && void signOut(token)}>
        Sign out
      </Button>
    </span>
  );
}
