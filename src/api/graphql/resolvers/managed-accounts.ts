import { Args, Ctx, ID, Resolver } from "type-graphql";
import * as managed from "../../../modules/managed-accounts/operations.js";
import { SearchArgs } from "../connections.js";
import { arg, mutation, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import {
  CreateManagedAccountInput,
  ManagedAccount,
  ManagedAccountConnection,
  UpdateManagedAccountInput,
} from "../types/managed-accounts.js";

const ACCOUNT_ID = "The managed account's id.";

@Resolver()
export class ManagedAccountResolver {
  @query(() => ManagedAccountConnection, "The accounts that this one made.")
  @runs(managed.listManagedAccounts)
  managedAccounts(@Ctx() run: Run<typeof managed.listManagedAccounts>, @Args(() => SearchArgs) args: SearchArgs) {
    return run(args);
  }

  @mutation(
    () => ManagedAccount,
    "Creates an account with the agency `manager`, which trusts this one and holds Full Access. " +
      "The same name again returns the same account, and changes nothing.",
  )
  @runs(managed.createManagedAccount)
  createManagedAccount(
    @Ctx() run: Run<typeof managed.createManagedAccount>,
    @arg("input", () => CreateManagedAccountInput, "The new account.") input: CreateManagedAccountInput,
  ) {
    return run({ input });
  }

  @mutation(() => ManagedAccount, "Suspends or resumes a managed account, or hands it over to its owner.")
  @runs(managed.updateManagedAccount)
  updateManagedAccount(
    @Ctx() run: Run<typeof managed.updateManagedAccount>,
    @arg("id", () => ID, ACCOUNT_ID) id: string,
    @arg("input", () => UpdateManagedAccountInput, "What to change.") input: UpdateManagedAccountInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => ID, "Deletes a managed account with everything in it, for good, and returns its id.")
  @runs(managed.deleteManagedAccount)
  deleteManagedAccount(
    @Ctx() run: Run<typeof managed.deleteManagedAccount>,
    @arg("id", () => ID, ACCOUNT_ID) id: string,
  ) {
    return run({ id });
  }
}
