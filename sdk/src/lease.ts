/** One moment on two clocks: the steady one stops while a laptop sleeps, and the wall clock can be set back. */
export interface Moment {
  steady: number;
  wall: number;
}

export function now(): Moment {
  return { steady: performance.now(), wall: Date.now() };
}

export function ageOf(moment: Moment): number {
  return Math.max(performance.now() - moment.steady, Date.now() - moment.wall);
}

/** The right to trust what is known, which runs out unless it is renewed. */
export interface Lease {
  /** Reads the clocks, so it is right even when no timer has had the chance to run. */
  holds(): boolean;
  /** `asked` is when the confirming question was sent: its answer may have lain in a buffer for any time. */
  renew(asked: Moment): void;
  revoke(): void;
}

/** `onTurn` is called when the lease has begun to hold, or ceased to. */
export function createLease(duration: number, onTurn: () => void): Lease {
  let confirmed: Moment | null = null;
  let held = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const holds = () => confirmed !== null && ageOf(confirmed) < duration;

  function review(): void {
    clearTimeout(timer);
    const left = confirmed ? duration - ageOf(confirmed) : 0;
    if (left > 0) timer = setTimeout(review, left);
    if (held === left > 0) return;
    held = !held;
    onTurn();
  }

  return {
    holds,
    renew(asked) {
      // A lapse that no timer has reported yet may have been seen through `holds`.
      review();
      if (!confirmed || asked.steady > confirmed.steady) confirmed = asked;
      review();
    },
    revoke() {
      confirmed = null;
      review();
    },
  };
}
