import { RateLimiterMemory } from "rate-limiter-flexible";

export interface PasswordRateLimiter {
  /** Past the rate it rejects, with `msBeforeNext`. */
  consume(address: string): Promise<unknown>;
}

export function passwordRateLimiter(attemptsInMinute: number): PasswordRateLimiter {
  return new RateLimiterMemory({ points: attemptsInMinute, duration: 60 });
}
