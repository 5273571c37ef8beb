import { App, Button, type ButtonProps, Tooltip } from "antd";
import { type ReactNode, useState } from "react";
import { describeFailure, describeMissing, failureOf } from "../api/errors.js";
import { type Need, useMissingAction } from "../api/rights.js";

interface Props extends Omit<ButtonProps, "onClick"> {
  needs?: Need | Need[];
  /** Another cause for which it cannot be used now. */
  blocked?: string | false;
  /** If it returns a promise, the button waits for it and shows its error. */
  onClick?(): unknown;
}

/** A button that is disabled, and says why, for a user who may not use it. */
export function Action({ needs, blocked, onClick, ...button }: Props): ReactNode {
  const { message } = App.useApp();
  const missing = useMissingAction(needs);
  const [isBusy, setBusy] = useState(false);
  const cause = missing ? describeMissing(missing) : blocked;
  if (cause) {
    return (
      <Tooltip title={cause} trigger={["hover", "focus"]}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a disabled button takes no focus, and the keyboard must reach the cause */}
        <fieldset className="blocked" tabIndex={0} aria-label={cause}>
          <Button {...button} disabled />
        </fieldset>
      </Tooltip>
    );
  }
  const run = async () => {
    const result = onClick?.();
    if (!(result instanceof Promise)) return;
    setBusy(true);
    await result.catch((error) => void message.error(describeFailure(failureOf(error))));
    setBusy(false);
  };
  return <Button loading={isBusy} {...button} disabled={missing === undefined} onClick={run} />;
}

/** An `Action` in a table's row. */
export function RowAction(props: Props): ReactNode {
  return <Action type="link" size="small" {...props} />;
}
