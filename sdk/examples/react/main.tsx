import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { ApolloProvider } from "@apollo/client/react";
import { type Client, createClient } from "@tenantry/sdk";
import { type ReactNode, StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import { ProjectPage } from "./project-page.js";

const url = "/graphql";

function App(): ReactNode {
  const [clients, setClients] = useState<{ iam: Client; apollo: ApolloClient }>();
  const [problem, setProblem] = useState("");

  async function signIn(form: FormData): Promise<void> {
    const field = (name: string) => String(form.get(name));
    try {
      const credentials = { account: field("account"), login: field("login"), password: field("password") };
      const { token } = await createClient({ url }).signIn(credentials);
      const link = new HttpLink({ uri: url, headers: { authorization: `Bearer ${token}` } });
      setClients({ iam: createClient({ url, token }), apollo: new ApolloClient({ link, cache: new InMemoryCache() }) });
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  if (clients) {
    return (
      <ApolloProvider client={clients.apollo}>
        <ProjectPage iam={clients.iam} />
      </ApolloProvider>
    );
  }
  return (
    <form action={signIn}>
      <label>
        Account <input name="account" required />
      </label>
      <label>
        User <input name="login" required />
      </label>
      <label>
        Password <input name="password" type="password" required />
      </label>
      <button type="submit">Sign in</button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
