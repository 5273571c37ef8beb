import { Button } from "@graphiql/react";
import type { ReactNode } from "react";
import { recall, startAnew, useMemory } from "./memory.js";
import { signOut } from "./sign-ins.js";
import { missingTab, SIGN_UP_TAB, TOUR } from "./tour/tour.js";
import { useTour } from "./use-tour.js";

async function startOver(): Promise<void> {
  const question =
    "Sign out, and reset the tabs of this page? The server keeps its data, and the tab SignIn keeps the owner's " +
    "password until you close the page.";
  if (!confirm(question)) return;
  await Promise.all(recall().signIns.map(({ token }) => signOut(token)));
  startAnew();
}

/** Says what the tab in view does, and what the last run did. */
export function TourBar(): ReactNode {
  const { current, open } = useTour();
  const { known, notice, token } = useMemory();
  const index = current ? TOUR.indexOf(current) : -1;
  const [previous, next] = [TOUR[index - 1], TOUR[index + 1]];
  const missing = current && missingTab(current, known);
  return (
    <nav className="tenantry-tour" aria-label="Tour">
      <select
        aria-label="Step"
        value={index}
        onChange={({ target }) => open(TOUR[Number(target.value)] ?? SIGN_UP_TAB)}
      >
        {!current && <option value={-1}>Tour…</option>}
        {TOUR.map((tab, position) => (
          <option key={tab.name} value={position}>
            {position + 1}. {tab.name}
          </option>
        ))}
      </select>
      <p role="status">
        {notice?.text && notice.shownOn === current?.name && (
          <span className={notice.failed ? "tenantry-failed" : "tenantry-done"}>{notice.text}</span>
        )}
        <span>
          {current?.guide ?? "Your own tab. It is sent as whoever is signed in above."}
          {notice?.next && notice.next.token === token && <b> Run goes on to {notice.next.name}.</b>}
          {missing && <b> It needs the result of {missing.name}: run that first.</b>}
        </span>
      </p>
      <Button type="button" disabled={!previous} onClick={() => previous && open(previous)}>
        Back
      </Button>
      <Button type="button" disabled={!current || !next} onClick={() => next && open(next)}>
        Next
      </Button>
      <Button type="button" onClick={startOver}>
        Start over
      </Button>
    </nav>
  );
}
