import { median, type Samples } from "./turns.js";

/** A line of the table. Without `met` it is information only. */
export interface Line {
  measure: string;
  figure: string;
  peer?: string;
  ratio?: string;
  target?: string;
  met?: boolean;
}

export interface Target {
  text: string;
  holds(value: number): boolean;
}

export const atLeast = (least: number): Target => ({ text: `≥ ${least}`, holds: (value) => value >= least });
export const atMost = (most: number): Target => ({ text: `≤ ${most}`, holds: (value) => value <= most });
export const below = (limit: number): Target => ({ text: `< ${limit}`, holds: (value) => value < limit });

/** On stderr, so that stdout holds the report alone. */
export function progress(message: string): void {
  console.error(`[${process.uptime().toFixed(0).padStart(3)} s] ${message}`);
}

export function digits(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** The median, and the range of the rounds. */
function spread(samples: Samples, unit: string): string {
  const range = samples.length > 1 ? ` (${digits(Math.min(...samples))}–${digits(Math.max(...samples))})` : "";
  return `${digits(median(samples))} ${unit}${range}`;
}

interface Comparison {
  unit: string;
  ours: Samples;
  peer: [name: string, samples: Samples];
  /** The ratio is ours to the peer's, unless this turns it into how many times faster we are. */
  inverted?: boolean;
  target?: Target | undefined;
}

export function compare(measure: string, { unit, ours, peer: [name, theirs], inverted, target }: Comparison): Line {
  const ratio = inverted ? median(theirs) / median(ours) : median(ours) / median(theirs);
  return {
    measure,
    figure: spread(ours, unit),
    peer: `${name}: ${spread(theirs, unit)}`,
    ratio: `${digits(ratio)}×`,
    ...(target && { target: `${target.text}×`, met: target.holds(ratio) }),
  };
}

export function absolute(measure: string, samples: Samples, unit: string, target?: Target): Line {
  const verdict = target && { target: `${target.text} ${unit}`, met: target.holds(median(samples)) };
  return { measure, figure: spread(samples, unit), ...verdict };
}

export function table(lines: Line[]): string {
  const rows = lines.map(({ measure, figure, peer = "", ratio = "", target = "", met }) => {
    return [measure, figure, peer, ratio, target, met === undefined ? "" : met ? "met" : "**missed**"];
  });
  const head = ["Measure", "Tenantry", "Compared with", "Ratio", "Target", "Result"];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
