import { Ctx, ID, Resolver, Subscription } from "type-graphql";
import type { RequestContext } from "../../../core/identity/request-context.js";
import { watchAccount } from "../../../core/state/watch.js";
import * as accounts from "../../../modules/accounts/operations.js";
import * as signIn from "../../../modules/sign-in/operations.js";
import { cookie } from "../cookie-fields.js";
import { arg, mutation, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Revision } from "../scalars.js";
import {
  Account,
  AccountSettingsInput,
  CookieSession,
  Quota,
  Session,
  SignInInput,
  SignUpInput,
} from "../types/accounts.js";

@Resolver(() => Account)
export class AccountResolver {
  @query(() => Account, "The account of the user who is asking.")
  @runs(accounts.getAccount)
  account(@Ctx() run: Run<typeof accounts.getAccount>) {
    return run();
  }

  @relation(() => [Quota], "Each quota, with how much of it is used.")
  @runs(accounts.listQuotas)
  quotas(@Ctx() run: Run<typeof accounts.listQuotas>) {
    return run();
  }

  @query(() => Boolean, "Whether anyone may create an account here now.")
  @runs(signIn.isSignUpOpen)
  signUpOpen(@Ctx() run: Run<typeof signIn.isSignUpOpen>) {
    return run();
  }

  @mutation(() => Session, "Creates an account and signs its owner in, if the server's sign-up mode allows it.")
  @runs(signIn.signUp)
  signUp(
    @Ctx() run: Run<typeof signIn.signUp>,
    @arg("input", () => SignUpInput, "The new account.") input: SignUpInput,
  ) {
    return run({ input });
  }

  @mutation(() => Session, "Trades a password for a token.")
  @runs(signIn.signIn)
  signIn(
    @Ctx() run: Run<typeof signIn.signIn>,
    @arg("input", () => SignInInput, "Who is signing in.") input: SignInInput,
  ) {
    return run({ input });
  }

  @mutation(() => CookieSession, "Like `signUp`, for a page of the server's own origin: it sets a cookie.")
  @runs(signIn.signUp)
  @cookie("set")
  signUpWithCookie(
    @Ctx() run: Run<typeof signIn.signUp>,
    @arg("input", () => SignUpInput, "The new account.") input: SignUpInput,
  ) {
    return run({ input });
  }

  @mutation(() => CookieSession, "Like `signIn`, for a page of the server's own origin: it sets a cookie.")
  @runs(signIn.signIn)
  @cookie("set")
  signInWithCookie(
    @Ctx() run: Run<typeof signIn.signIn>,
    @arg("input", () => SignInInput, "Who is signing in.") input: SignInInput,
  ) {
    return run({ input });
  }

  @mutation(() => Boolean, "Ends the sign-in whose token or cookie was sent.")
  @cookie("clear")
  @runs(signIn.signOut)
  signOut(@Ctx() run: Run<typeof signIn.signOut>) {
    return run();
  }

  @mutation(() => ID, "Deletes the account with everything in it, for good, and returns its id. Only the owner can.")
  @runs(accounts.deleteAccount)
  deleteAccount(
    @Ctx() run: Run<typeof accounts.deleteAccount>,
    @arg("password", () => String, "The owner's password.") password: string,
  ) {
    return run({ password });
  }

  @mutation(() => Account, "Changes the rules for passwords and signing in.")
  @runs(accounts.updateAccountSettings)
  updateAccountSettings(
    @Ctx() run: Run<typeof accounts.updateAccountSettings>,
    @arg("input", () => AccountSettingsInput, "What to change.") input: AccountSettingsInput,
  ) {
    return run({ input });
  }

  @Subscription(() => Revision, {
    description:
      "Sends the revision at once, after each change, and again when a membership ends. " +
      "Changes in quick succession may come as one.",
    nullable: true,
    subscribe: ({ context }) => watchAccount(context as RequestContext),
  })
  @runs(accounts.getRevision)
  revisionChanged(@Ctx() run: Run<typeof accounts.getRevision>) {
    return run();
  }
}
