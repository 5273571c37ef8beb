/** One tab of the tour. */
export interface Step {
  /** One named operation. Its name titles the tab, and its variables are filled in by name. */
  query: string;
  /** What the bar above the editor says. */
  guide: string;
  /** Who sends the operation, unless the reader picks someone else. */
  sender?: "owner" | "user";
  /** Values for later tabs, each as a path into the run's `variables` or `data`. */
  keeps?: Record<string, string>;
  /** Names that must be unique. The suffix is empty until one turns out to be taken. */
  names?: (suffix: string) => Record<string, string>;
  /** Set on the steps that only prepare later ones: once such a step succeeds, the tour says this. */
  done?: string;
  /** The code of the error that the step is there to show. */
  fails?: string;
}
