import { createRoot } from "react-dom/client";
import { App } from "./shell/app.js";
import "./style.css";
import "./components/components.css";
import { startTranslation } from "./texts/translate.js";

await startTranslation();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
