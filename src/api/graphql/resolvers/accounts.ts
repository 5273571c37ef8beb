import { Ctx, ID, Resolver, Subscription } from "type-graphql";
import type { Caller, Visit } from "../../../core/identity/caller.js";
import { watchAccount } from "../../../core/state/watch.js";
import type { Change } from "../../../core/write/write.js";
import { arg, mutation, query, relation } from "../decorators.js";
import { isPublic, policy, signedIn } from "../directives.js";
import { Revision } from "../scalars.js";
import { deleteAccount } from "../../../modules/accounts/delete-account.js";
import { type NewSession, signIn, signOut } from "../../../modules/sign-in/sessions.js";
import { getAccount, quotasOf, updateAccountSettings } from "../../../modules/accounts/operations.js";
import { signUp } from "../../../modules/accounts/sign-up.js";
import { Account, AccountSettingsInput, Quota, Session, SignInInput, SignUpInput } from "../types/accounts.js";

async function entering(visit: Visit, session: NewSession): Promise<NewSession> {
  await visit.actAs(session.token);
  return session;
}

@Resolver(() => Account)
export class AccountResolver {
  @query(() => Account, "The account of the user who is asking.")
  @signedIn()
  account(@Ctx() caller: Caller) {
    return getAccount(caller);
  }

  @relation(() => [Quota], "Each quota, with how much of it is used.")
  @policy("iam:quotas:listQuotas")
  quotas(@Ctx() caller: Caller) {
    return quotasOf(caller);
  }

  @mutation(() => Session, "Creates an account and signs its owner in, if the server's sign-up mode allows it.")
  @isPublic()
  async signUp(@Ctx() visit: Visit, @arg("input", () => SignUpInput, "The new account.") input: SignUpInput) {
    return entering(visit, await signUp(visit, input));
  }

  @mutation(() => Session, "Trades a password for a token.")
  @isPublic()
  async signIn(@Ctx() visit: Visit, @arg("input", () => SignInInput, "Who is signing in.") input: SignInInput) {
    return entering(visit, await signIn(visit, input));
  }

  @mutation(() => Boolean, "Ends the sign-in whose token was sent.")
  @signedIn()
  signOut(): Change<boolean> {
    return signOut;
  }

  @mutation(() => ID, "Deletes the account with everything in it, for good, and returns its id. Only the owner can.")
  @signedIn()
  deleteAccount(@Ctx() caller: Caller, @arg("password", () => String, "The owner's password.") password: string) {
    return deleteAccount(caller, password);
  }

  @mutation(() => Account, "Changes the rules for passwords and signing in.")
  @policy("iam:securitypolicies:updateLoginPolicy")
  updateAccountSettings(
    @arg("input", () => AccountSettingsInput, "What to change.") input: AccountSettingsInput,
  ): Change<unknown> {
    return (write) => updateAccountSettings(write, input);
  }

  @Subscription(() => Revision, {
    description: "Sends the revision at once and after each change; changes in quick succession may come as one.",
    nullable: true,
    subscribe: ({ context }) => watchAccount(context as Visit),
  })
  @signedIn()
  revisionChanged(@Ctx() caller: Caller) {
    return caller.state.revision;
  }
}
