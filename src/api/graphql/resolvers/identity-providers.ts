import { Ctx, ID, Resolver } from "type-graphql";
import * as providers from "../../../modules/identity-providers/operations.js";
import * as signIn from "../../../modules/provider-sign-in/operations.js";
import { arg, mutation, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Session } from "../types/accounts.js";
import {
  CreateIdentityProviderInput,
  IdentityProvider,
  IdentityProviderUrls,
  IdTokenSignInInput,
  SignInOption,
  UpdateIdentityProviderInput,
} from "../types/identity-providers.js";

const PROVIDER_ID = "The provider's id.";

@Resolver()
export class IdentityProviderResolver {
  @query(() => [SignInOption], "The providers for an account's sign-in page. An unknown account has none.")
  @runs(providers.listSignInOptions)
  signInOptions(
    @Ctx() run: Run<typeof providers.listSignInOptions>,
    @arg("account", () => String, "The account's name.") account: string,
  ) {
    return run({ account });
  }

  @query(() => [IdentityProvider], "The account's identity providers, oldest first.")
  @runs(providers.listIdentityProviders)
  identityProviders(@Ctx() run: Run<typeof providers.listIdentityProviders>) {
    return run();
  }

  @query(() => IdentityProviderUrls, "The addresses to register at a provider, before it is created here.")
  @runs(providers.getProviderUrls)
  identityProviderUrls(
    @Ctx() run: Run<typeof providers.getProviderUrls>,
    @arg("name", () => String, "The name that it will have.") name: string,
  ) {
    return run({ name });
  }

  @mutation(() => IdentityProvider, "Adds an identity provider. An account may have 10.")
  @runs(providers.createIdentityProvider)
  createIdentityProvider(
    @Ctx() run: Run<typeof providers.createIdentityProvider>,
    @arg("input", () => CreateIdentityProviderInput, "The new provider.") input: CreateIdentityProviderInput,
  ) {
    return run({ input });
  }

  @mutation(() => IdentityProvider, "Changes an identity provider, or disables or enables it.")
  @runs(providers.updateIdentityProvider)
  updateIdentityProvider(
    @Ctx() run: Run<typeof providers.updateIdentityProvider>,
    @arg("id", () => ID, PROVIDER_ID) id: string,
    @arg("input", () => UpdateIdentityProviderInput, "What to change.") input: UpdateIdentityProviderInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => ID, "Deletes a provider with its sessions and their keys, and returns its id. Its users stay.")
  @runs(providers.deleteIdentityProvider)
  deleteIdentityProvider(
    @Ctx() run: Run<typeof providers.deleteIdentityProvider>,
    @arg("id", () => ID, PROVIDER_ID) id: string,
  ) {
    return run({ id });
  }

  @mutation(
    () => String,
    "Returns an address at which to try a provider. It signs no one in; the audit log gets the result.",
  )
  @runs(signIn.tryIdentityProvider)
  tryIdentityProvider(
    @Ctx() run: Run<typeof signIn.tryIdentityProvider>,
    @arg("id", () => ID, PROVIDER_ID) id: string,
  ) {
    return run({ id });
  }

  @mutation(() => Session, "Trades a provider's ID token for a session, which ends no later than the token.")
  @runs(signIn.signInWithIdToken)
  signInWithIdToken(
    @Ctx() run: Run<typeof signIn.signInWithIdToken>,
    @arg("input", () => IdTokenSignInInput, "The token.") input: IdTokenSignInInput,
  ) {
    return run({ input });
  }
}
