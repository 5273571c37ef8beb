/** The analysis was given up. Nothing is known of its answer. */
export class BudgetExceeded extends Error {
  override name = "BudgetExceeded";

  constructor() {
    super("This is too complex to analyse. Use fewer wildcards inside action patterns, or change less at once.");
  }
}

const DEFAULT_STEPS = 10_000_000;

/** Bounds an analysis. It counts steps and not time, so that the same input has the same outcome on every machine. */
export class Budget {
  readonly steps: number;
  spent = 0;

  constructor(steps = DEFAULT_STEPS) {
    this.steps = steps;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.steps) throw new BudgetExceeded();
  }
}
