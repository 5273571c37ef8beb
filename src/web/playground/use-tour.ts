import { useGraphiQL, useGraphiQLActions } from "@graphiql/react";
import { useEffect, useRef } from "react";
import { type Memory, recall, remember, useMemory } from "./memory.js";
import { switchTo } from "./sign-ins.js";
import { fillVariables } from "./tour/known.js";
import { type Tab, tabNamed } from "./tour/tour.js";

interface Tour {
  /** The tour's tab in view, unless the reader is in one of their own. */
  current: Tab | undefined;
  open(tab: Tab): void;
}

/** Ties the tour to GraphiQL's tabs and editors. */
export function useTour(): Tour {
  const { addTab, changeTab, run } = useGraphiQLActions();
  const { tabs, activeTabIndex, queryEditor, variableEditor, responseEditor, isFetching } = useGraphiQL((state) => ({
    tabs: state.tabs,
    activeTabIndex: state.activeTabIndex,
    queryEditor: state.queryEditor,
    variableEditor: state.variableEditor,
    responseEditor: state.responseEditor,
    isFetching: state.isFetching,
  }));
  const { known, notice } = useMemory();
  const activeId = tabs[activeTabIndex]?.id;
  const current = tabNamed(tabs[activeTabIndex]?.title);

  function open(tab: Tab): void {
    const index = tabs.findIndex(({ title }) => title === tab.name);
    if (index >= 0) {
      changeTab(index);
      return;
    }
    addTab();
    queryEditor?.setValue(tab.query);
    variableEditor?.setValue(tab.variables);
  }

  useEffect(() => {
    if (!activeId || !variableEditor) return;
    const filled = fillVariables(variableEditor.getValue(), known);
    if (filled !== variableEditor.getValue()) variableEditor.setValue(filled);
  }, [activeId, variableEditor, known]);

  useEffect(() => {
    for (const editor of [queryEditor, responseEditor]) editor?.updateOptions({ wordWrap: "on" });
  }, [queryEditor, responseEditor]);

  // Not on the first render: a reload keeps the reader's choice of sender.
  const entered = useRef(current);
  useEffect(() => {
    if (entered.current === current) return;
    entered.current = current;
    if (current?.sender) switchTo(current.sender);
    // Whoever leaves a tab and comes back wants Run to run it.
    const { notice } = recall();
    if (notice?.run || notice?.shownOn !== current?.name) remember({ notice: null });
    if (notice?.run && notice.shownOn === current?.name) void run();
  }, [current, run]);

  useEffect(() => {
    const button = document.getElementById(`graphiql-session-tab-${activeTabIndex}`);
    button?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [activeTabIndex]);

  // Waits until GraphiQL has put the answer into the tab that asked for it.
  const followed = useRef<Memory["notice"]>(null);
  useEffect(() => {
    if (isFetching || followed.current === notice) return;
    followed.current = notice;
    const next = tabNamed(notice?.shownOn);
    if (!next || next === current || notice?.ran !== current?.name) return;
    open(next);
  });

  return { current, open };
}
