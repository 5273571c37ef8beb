import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import { GraphiQL } from "graphiql";
import { createRoot } from "react-dom/client";

const fetcher = async (body: object) => {
  const headers = { "content-type": "application/json" };
  return (await fetch(location.pathname, { method: "POST", headers, body: JSON.stringify(body) })).json();
};

const root = document.getElementById("root");
if (root) createRoot(root).render(<GraphiQL fetcher={fetcher} />);
