import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import type { Change } from "../../../core/write/write.js";
import { arg, mutation, query, relation } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { groupsOfUser } from "../../../modules/groups/members.js";
import { Group } from "../types/groups.js";
import { accessKeysOf, createAccessKey, deleteAccessKey } from "../../../modules/credentials/operations.js";
import { changePassword, resetPassword } from "../../../modules/credentials/password-changes.js";
import { createUser, deleteUser, getUser, listUsers, updateUser } from "../../../modules/users/operations.js";
import {
  AccessKey,
  CreateAccessKeyInput,
  CreateUserInput,
  NewAccessKey,
  UpdateUserInput,
  User,
  UserConnection,
  UsersArgs,
} from "../types/users.js";

const USER_ID = 'The user\'s id, or "me".';

@Resolver(() => User)
export class UserResolver {
  @query(() => User, "The user who is asking.")
  @signedIn()
  viewer(@Ctx() caller: Caller) {
    return getUser(caller, "me");
  }

  @query(() => User, "One user.")
  @policy("iam:users:getUser", { user: "id" })
  user(@Ctx() caller: Caller, @arg("id", () => ID, USER_ID) id: string) {
    return getUser(caller, id);
  }

  @query(() => UserConnection, "The account's users, the owner among them.")
  @policy("iam:users:listUsers")
  users(@Ctx() caller: Caller, @Args(() => UsersArgs) args: UsersArgs) {
    return listUsers(caller, args);
  }

  @relation(() => [Group], "The groups that the user is in, oldest first.")
  @policy("iam:groups:listGroupsForUser", { user: "parent.id" })
  groups(@Ctx() caller: Caller, @Root() user: User) {
    return groupsOfUser(caller, user.id);
  }

  @relation(() => [AccessKey], "The user's access keys, oldest first.")
  @policy("iam:credentials:listCredentials", { user: "parent.id" })
  accessKeys(@Ctx() caller: Caller, @Root() user: User) {
    return accessKeysOf(caller, user.id);
  }

  @mutation(() => User, "Creates a sub-user.")
  @policy("iam:users:createUser")
  createUser(@Ctx() caller: Caller, @arg("input", () => CreateUserInput, "The new user.") input: CreateUserInput) {
    return createUser(caller, input);
  }

  @mutation(() => User, "Changes a user's details, or disables or enables them.")
  @policy("iam:users:updateUser")
  updateUser(
    @arg("id", () => ID, USER_ID) id: string,
    @arg("input", () => UpdateUserInput, "What to change.") input: UpdateUserInput,
  ): Change<unknown> {
    return (write) => updateUser(write, id, input);
  }

  @mutation(() => ID, "Deletes a sub-user with their sign-ins and keys, and returns the id.")
  @policy("iam:users:deleteUser")
  deleteUser(@arg("id", () => ID, USER_ID) id: string): Change<string> {
    return (write) => deleteUser(write, id);
  }

  @mutation(() => User, "Changes your own password, and ends your other sign-ins.")
  @signedIn()
  changePassword(
    @Ctx() caller: Caller,
    @arg("currentPassword", () => String, "The password that you have now.") current: string,
    @arg("newPassword", () => String, "The password that you want.") next: string,
  ) {
    return changePassword(caller, current, next);
  }

  @mutation(() => User, "Gives a user a new password, ends their sign-ins and lifts a lockout.")
  @policy("iam:users:resetUserPassword")
  resetPassword(
    @Ctx() caller: Caller,
    @arg("userId", () => ID, USER_ID) userId: string,
    @arg("password", () => String, "The new password.") password: string,
    @arg("revokeKeys", () => Boolean, "Whether to delete the user's access keys too.", true) revokeKeys: boolean,
  ) {
    return resetPassword(caller, userId, password, revokeKeys);
  }

  @mutation(() => NewAccessKey, "Makes an access key for a user, who may have 10.")
  @policy("iam:credentials:createCredential", { user: "input.userId" })
  createAccessKey(
    @arg("input", () => CreateAccessKeyInput, "The new key.") input: CreateAccessKeyInput,
  ): Change<unknown> {
    return (write) => createAccessKey(write, input);
  }

  @mutation(() => ID, "Deletes an access key, which stops working at once, and returns its id.")
  @policy("iam:credentials:deleteCredential", { accessKey: "id" })
  deleteAccessKey(@arg("id", () => ID, "The key's id.") id: string): Change<string> {
    return (write) => deleteAccessKey(write, id);
  }
}
