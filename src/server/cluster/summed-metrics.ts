import { AggregatorRegistry } from "prom-client";
import type { MetricValues } from "./messages.js";

const onlyRises = ({ type }: MetricValues[number]) => ["counter", "histogram"].includes(String(type));

/** Adds up the workers' metrics. A total never falls, since Prometheus would take that for a restart and count it again. */
export class SummedMetrics {
  private readonly latest = new Map<object, MetricValues>();
  /** What the workers that have died had counted when they were last asked. */
  private ofDead: MetricValues = [];

  update(worker: object, values: MetricValues): void {
    this.latest.set(worker, values);
  }

  async text(living: ReadonlySet<object>): Promise<string> {
    const dead = [...this.latest].filter(([worker]) => !living.has(worker));
    if (dead.length > 0) {
      const counted = dead.map(([, values]) => values.filter(onlyRises));
      this.ofDead = await AggregatorRegistry.aggregate([this.ofDead, ...counted]).getMetricsAsJSON();
      for (const [worker] of dead) this.latest.delete(worker);
    }
    return AggregatorRegistry.aggregate([...this.latest.values(), this.ofDead]).metrics();
  }
}
