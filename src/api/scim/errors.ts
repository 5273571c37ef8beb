import { ApiError } from "../../common/errors.js";

/** RFC 7644's names for what is wrong with a request. */
type ScimType =
  "invalidFilter" | "invalidPath" | "invalidSyntax" | "invalidValue" | "mutability" | "noTarget" | "tooMany";

export class ScimError extends ApiError {
  constructor(
    readonly scimType: ScimType,
    message: string,
  ) {
    super("BAD_USER_INPUT", message);
  }
}

/** Our own fields as a directory knows them. */
const FIELD_NAMES: Record<string, string> = { email: "emails", phone: "phoneNumbers", enabled: "active" };

/** An operation's refusal of its input, with SCIM's names for the fields. */
export function inScimWords(message: string, nameField: string): string {
  return message.replace(
    /\binput\.(\w+):/g,
    (_, field: string) => `${field === "name" ? nameField : (FIELD_NAMES[field] ?? field)}:`,
  );
}
