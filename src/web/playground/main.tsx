import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import "./style.css";
import { GraphiQL, HISTORY_PLUGIN, QUERY_BUILDER_PLUGIN } from "graphiql";
import { createRoot } from "react-dom/client";
import { SenderPicker } from "./sender-picker.js";
import { dropEndedSignIns } from "./sign-ins.js";
import { tabStorage } from "./storage.js";
import { TOUR } from "./tour/tour.js";
import { TourBar } from "./tour-bar.js";
import { transport } from "./transport.js";

// The collections plugin is left out: it saves variables, passwords among them, beyond the browser tab.
const plugins = [QUERY_BUILDER_PLUGIN, HISTORY_PLUGIN];

const brand = (
  <>
    <span className="graphiql-top-bar-wordmark">Tenantry</span>
    <SenderPicker />
    <TourBar />
  </>
);

void dropEndedSignIns();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <GraphiQL
      transport={transport}
      storage={tabStorage}
      plugins={plugins}
      brand={brand}
      defaultTabs={TOUR.map(({ query, variables }) => ({ query, variables }))}
      defaultEditorToolsVisibility="variables"
    />,
  );
}
