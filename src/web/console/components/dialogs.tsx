import { Modal, type ModalProps } from "antd";
import { createContext, type ReactNode, use, useEffect } from "react";
import { useLocation } from "react-router";
import { createStore } from "../api/store.js";

interface OpenDialog {
  key: number;
  content: ReactNode;
  opener: Element | null;
}

const stack = createStore<OpenDialog[]>([]);
const DialogContext = createContext({ hidden: false, close() {} });
let opened = 0;

/** Shows a dialog. It outlives the row or button that opened it, which a refresh may take away. */
export function openDialog(content: ReactNode): void {
  stack.set([...stack.get(), { key: ++opened, content, opener: document.activeElement }]);
}

export function useCloseDialog(): () => void {
  return use(DialogContext).close;
}

export function Dialog(props: ModalProps): ReactNode {
  const { hidden, close } = use(DialogContext);
  return (
    <Modal open={!hidden} onCancel={close} mask={{ closable: false }} width={520} style={{ top: 48 }} {...props} />
  );
}

/** Holds the open dialogs, until the address leads to another page. */
export function Dialogs({ hidden }: { hidden: boolean }): ReactNode {
  const { pathname } = useLocation();
  useEffect(() => () => stack.set([]), [pathname]);
  return stack.use().map((dialog) => {
    const close = () => {
      stack.set(stack.get().filter((other) => other !== dialog));
      setTimeout(() => stack.get().length === 0 && (dialog.opener as HTMLElement | null)?.focus());
    };
    return (
      <DialogContext key={dialog.key} value={{ hidden, close }}>
        {dialog.content}
      </DialogContext>
    );
  });
}
