import { Ctx, ID, Resolver } from "type-graphql";
import * as mfa from "../../../modules/mfa/operations.js";
import { arg, field, mutation, objectType, optionalArg } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { User } from "../types/users.js";

const PASSWORD = "Your password. If you have none, give an empty one within 10 minutes of signing in at your provider.";

@objectType("TotpEnrolment", "What an authenticator app needs. It is shown only here.")
class TotpEnrolment {
  @field(() => String, "The seed in base32, for typing in.") secret!: string;
  @field(() => String, "The `otpauth://` address, for a QR code.") uri!: string;
}

@Resolver()
export class MfaResolver {
  @mutation(() => TotpEnrolment, "Starts to enrol an authenticator app as your second factor.")
  @runs(mfa.beginTotp)
  beginTotp(@Ctx() run: Run<typeof mfa.beginTotp>, @arg("password", () => String, PASSWORD) password: string) {
    return run({ password });
  }

  @mutation(() => [String], "Finishes the enrolment, and returns ten recovery codes. They are shown only here.")
  @runs(mfa.confirmTotp)
  confirmTotp(
    @Ctx() run: Run<typeof mfa.confirmTotp>,
    @arg("code", () => String, "The code that the app shows now.") code: string,
  ) {
    return run({ code });
  }

  @mutation(() => User, "Removes a user's second factor and recovery codes, and ends their other sign-ins.")
  @runs(mfa.removeTotp)
  removeTotp(
    @Ctx() run: Run<typeof mfa.removeTotp>,
    @arg("userId", () => ID, 'The user\'s id, or "me".') userId: string,
    @optionalArg("password", () => String, `Only for your own factor. ${PASSWORD}`) password: string | null,
  ) {
    return run({ userId, password });
  }
}
