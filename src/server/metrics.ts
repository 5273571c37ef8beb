import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { ERROR_CODES } from "../common/errors.js";
import type { ServerContext } from "../core/server-context.js";

export interface Metrics {
  registry: Registry;
  observeRequest(seconds: number): void;
  countError(code: string): void;
}

/** No label ever holds a tenant's name or id. Hot counts are kept as plain numbers, and read when scraped. */
export function createMetrics({ decisionCounts, states, database }: ServerContext): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });

  function report(Kind: typeof Counter | typeof Gauge, name: string, help: string, label: string, read: () => object) {
    const metric: Counter | Gauge = new Kind({
      name,
      help,
      registers,
      labelNames: [label],
      collect() {
        metric.reset();
        for (const [key, value] of Object.entries(read())) metric.inc({ [label]: key }, value);
      },
    });
  }
  report(Counter, "tenantry_decisions_total", "Checks answered.", "reason", () => decisionCounts);
  report(Counter, "tenantry_cache_lookups_total", "Look-ups of an account's state.", "result", () => states.counts);
  report(Gauge, "tenantry_cache_size", "Accounts in memory, and their estimated bytes.", "unit", () => states.usage);
  report(
    Gauge,
    "tenantry_database_pool",
    "Open and idle connections, and waiting statements.",
    "state",
    database.poolStats,
  );

  const latency = new Histogram({
    name: "tenantry_request_duration_seconds",
    help: "Time to answer a GraphQL request over HTTP.",
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
    registers,
  });
  const errors = new Counter({
    name: "tenantry_errors_total",
    help: "GraphQL errors.",
    labelNames: ["code"],
    registers,
  });
  // A series that appears only with its first error would show no increase for that error.
  for (const code of ERROR_CODES) errors.inc({ code }, 0);
  return {
    registry,
    observeRequest: (seconds) => latency.observe(seconds),
    countError: (code) => errors.inc({ code }),
  };
}
