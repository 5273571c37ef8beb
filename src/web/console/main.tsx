import { createRoot } from "react-dom/client";
import { App } from "./shell/app.js";
import "./style.css";
import "./shell/shell.css";
import "./components/components.css";
import "./components/tables.css";
import "./components/dialogs.css";
import { startTranslation } from "./texts/translate.js";

await startTranslation();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
