import { ApiError } from "../../common/errors.js";
import type { ServerContext } from "../../core/server-context.js";
import type { ProviderRow } from "../../db/tables/identity-providers.js";
import { OutboundError } from "./outbound.js";
import { type Answer, type Assertion, type Protocol, urlsOf } from "./protocol.js";
import { answerRefused, providerUnreachable, unknownProvider } from "./refusals.js";

// All that asks or checks a provider. The libraries load on first use, and none of it runs inside a lock.

/** A library's error as a refusal. Only messages and error codes are taken: the causes also hold tokens. */
function asRefusal(thrown: unknown): never {
  const sentences: string[] = [];
  for (let error = thrown; error instanceof Error; error = error.cause) {
    if (error instanceof ApiError) throw error;
    if (error instanceof OutboundError) throw providerUnreachable(error.message);
    const { error: code, error_description } = error as { error?: unknown; error_description?: unknown };
    sentences.push(...[error.message, code, error_description].filter((part) => typeof part === "string"));
  }
  throw answerRefused(sentences.join(": "));
}

async function protocolOf(server: ServerContext, provider: ProviderRow): Promise<Protocol> {
  const { config } = provider;
  if (config.protocol === "SAML") return (await import("./saml.js")).saml(urlsOf(server, provider), config);
  return (await import("./oidc.js")).oidc(server, provider, config);
}

export function startAtProvider(
  server: ServerContext,
  provider: ProviderRow,
  state: string,
): ReturnType<Protocol["start"]> {
  return protocolOf(server, provider)
    .then((protocol) => protocol.start(state))
    .catch(asRefusal);
}

export function verifyAnswer(
  server: ServerContext,
  provider: ProviderRow,
  answer: Answer,
  checks: Record<string, string>,
): Promise<Assertion> {
  return protocolOf(server, provider)
    .then((protocol) => protocol.verify(answer, checks))
    .catch(asRefusal);
}

export async function verifyToken(
  server: ServerContext,
  { config }: ProviderRow,
  token: string,
): Promise<Assertion & { expiresAt: number }> {
  if (config.protocol !== "OIDC") throw unknownProvider();
  return (await import("./id-token.js")).verifyIdToken(server, config, token).catch(asRefusal);
}
