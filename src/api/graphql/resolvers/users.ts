import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import * as credentials from "../../../modules/credentials/operations.js";
import * as groups from "../../../modules/groups/operations.js";
import * as users from "../../../modules/users/operations.js";
import { arg, computed, mutation, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Group, Membership } from "../types/groups.js";
import {
  AccessKey,
  CreateAccessKeyInput,
  CreateUserInput,
  NewAccessKey,
  PutUserInput,
  UpdateUserInput,
  User,
  UserConnection,
  UserKind,
  UsersArgs,
} from "../types/users.js";

const USER_ID = 'The user\'s id, `name:NAME`, `external:ID` or "me".';

@Resolver(() => User)
export class UserResolver {
  @query(() => User, "The user who is asking.")
  @runs(users.getViewer)
  viewer(@Ctx() run: Run<typeof users.getViewer>) {
    return run();
  }

  @query(() => User, "One user.")
  @runs(users.getUser)
  user(@Ctx() run: Run<typeof users.getUser>, @arg("id", () => ID, USER_ID) id: string) {
    return run({ id });
  }

  @query(() => UserConnection, "The account's users, the owner among them.")
  @runs(users.listUsers)
  users(@Ctx() run: Run<typeof users.listUsers>, @Args(() => UsersArgs) args: UsersArgs) {
    return run(args);
  }

  @computed(() => UserKind, "Whether this is the owner, a sub-user or an agency.")
  kind(@Root() { isOwner, kind }: { isOwner: boolean; kind: string }) {
    if (isOwner) return UserKind.OWNER;
    return kind === "AGENCY" ? UserKind.AGENCY : UserKind.SUB_USER;
  }

  @relation(() => [Group], "The groups that the user is in, oldest first.")
  @runs(groups.listGroupsOfUser)
  groups(@Ctx() run: Run<typeof groups.listGroupsOfUser>, @Root() parent: User) {
    return run({ parent });
  }

  @relation(() => [Membership], "The same groups, each with the end of the membership.")
  @runs(groups.listMemberships)
  memberships(@Ctx() run: Run<typeof groups.listMemberships>, @Root() parent: User) {
    return run({ parent });
  }

  @relation(() => [AccessKey], "The user's access keys, oldest first.")
  @runs(credentials.listAccessKeys)
  accessKeys(@Ctx() run: Run<typeof credentials.listAccessKeys>, @Root() parent: User) {
    return run({ parent });
  }

  @mutation(() => User, "Creates a sub-user.")
  @runs(users.createUser)
  createUser(
    @Ctx() run: Run<typeof users.createUser>,
    @arg("input", () => CreateUserInput, "The new user.") input: CreateUserInput,
  ) {
    return run({ input });
  }

  @mutation(() => User, "Changes a user's details, or disables or enables them.")
  @runs(users.updateUser)
  updateUser(
    @Ctx() run: Run<typeof users.updateUser>,
    @arg("id", () => ID, USER_ID) id: string,
    @arg("input", () => UpdateUserInput, "What to change.") input: UpdateUserInput,
  ) {
    return run({ id, input });
  }

  @mutation(
    () => [User],
    "Creates or updates up to 1,000 users, all or none. A repeat changes nothing. " +
      "Each item needs `iam:users:createUser` or `iam:users:updateUser`, and its groups what `setUserGroups` needs.",
  )
  @runs(users.putUsers)
  putUsers(
    @Ctx() run: Run<typeof users.putUsers>,
    @arg("inputs", () => [PutUserInput], "The users.") inputs: PutUserInput[],
  ) {
    return run({ inputs });
  }

  @mutation(
    () => User,
    "Leaves a user in just these groups. Memberships that stay keep their ends. Joining needs " +
      "`iam:permissions:addUserToGroup`, leaving `iam:permissions:removeUserFromGroup`, and any call one of the two.",
  )
  @runs(users.setUserGroups)
  setUserGroups(
    @Ctx() run: Run<typeof users.setUserGroups>,
    @arg("userId", () => ID, USER_ID) userId: string,
    @arg("groupIds", () => [ID], "All the groups that the user is to be in.") groupIds: string[],
  ) {
    return run({ userId, groupIds });
  }

  @mutation(() => ID, "Deletes a sub-user with their sign-ins and keys, and returns the id.")
  @runs(users.deleteUser)
  deleteUser(@Ctx() run: Run<typeof users.deleteUser>, @arg("id", () => ID, USER_ID) id: string) {
    return run({ id });
  }

  @mutation(() => User, "Changes your own password, and ends your other sign-ins.")
  @runs(credentials.changePassword)
  changePassword(
    @Ctx() run: Run<typeof credentials.changePassword>,
    @arg("currentPassword", () => String, "The password that you have now.") currentPassword: string,
    @arg("newPassword", () => String, "The password that you want.") newPassword: string,
  ) {
    return run({ currentPassword, newPassword });
  }

  @mutation(() => User, "Gives a user a new password, ends their sign-ins and lifts a lockout.")
  @runs(credentials.resetPassword)
  resetPassword(
    @Ctx() run: Run<typeof credentials.resetPassword>,
    @arg("userId", () => ID, USER_ID) userId: string,
    @arg("password", () => String, "The new password.") password: string,
    @arg("revokeKeys", () => Boolean, "Whether to delete the user's access keys too.", true) revokeKeys: boolean,
  ) {
    return run({ userId, password, revokeKeys });
  }

  @mutation(() => NewAccessKey, "Makes an access key for a user, who may have 10.")
  @runs(credentials.createAccessKey)
  createAccessKey(
    @Ctx() run: Run<typeof credentials.createAccessKey>,
    @arg("input", () => CreateAccessKeyInput, "The new key.") input: CreateAccessKeyInput,
  ) {
    return run({ input });
  }

  @mutation(() => ID, "Deletes an access key, which stops working at once, and returns its id.")
  @runs(credentials.deleteAccessKey)
  deleteAccessKey(
    @Ctx() run: Run<typeof credentials.deleteAccessKey>,
    @arg("id", () => ID, "The key's id.") id: string,
  ) {
    return run({ id });
  }
}
