import { Int } from "type-graphql";
import { field, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, Json, Revision } from "../scalars.js";
import { ActionSet } from "./changes.js";

export const FileFormat = enumType("FileFormat", "How an account file is written.", {
  YAML: "YAML, with a line for each user, member and grant.",
  JSON: "JSON.",
});

@objectType("AccountExport", "An account as a file.")
export class AccountExport {
  @field(() => String, "The file's text.") file!: string;
  @field(() => [String], "The parts that the caller may not read, each with the action that it needs.")
  omitted!: string[];
}

@objectType("FileWarning", "Something in a file that is no fault, but may not be meant.")
class FileWarning {
  @field(() => Int, "Its line, or its row in a spreadsheet, from 1.") line!: number;
  @field(() => Int, "Its column, from 1.") column!: number;
  @field(() => String, "The value's path, such as `groups[0].name`, or the cell, such as `C7`.") path!: string;
  @field(() => String, "What is odd about it.") message!: string;
}

const PlannedAction = enumType("PlannedAction", "What a file does to something.", {
  CREATE: "Creates it.",
  UPDATE: "Changes it.",
  DELETE: "Deletes it.",
});

const PlannedKind = enumType("PlannedKind", "What a planned change is about.", {
  SETTINGS: "The account's settings.",
  REGION: "A region or sub-project.",
  PROJECT: "An enterprise project.",
  POLICY: "A custom policy.",
  USER: "A sub-user.",
  AGENCY: "An agency.",
  GROUP: "A group, with its members and grants.",
});

@objectType("PlannedField", "A field that a file sets.")
class PlannedField {
  @field(() => String, "Its key in the file.") name!: string;
  @optional(() => Json, "What it is now.") before?: unknown;
  @optional(() => Json, "What it is to be.") after?: unknown;
}

@objectType("PlannedChange", "All that a file changes of one thing.")
class PlannedChange {
  @field(() => PlannedAction, "What happens to it.") action!: keyof typeof PlannedAction;
  @field(() => PlannedKind, "What it is.") kind!: keyof typeof PlannedKind;
  @field(() => String, "Its name.") name!: string;
  @field(() => [PlannedField], "The fields that change.") fields!: PlannedField[];
  @field(() => [String], "A group's new members and grants, in words.") added!: string[];
  @field(() => [String], "Those that it loses.") removed!: string[];
}

@objectType("PlannedAccess", "How access would change in one place. The narrowest entry for a place holds.")
class PlannedAccess {
  @optional(() => String, "The project's name; null for all projects without an entry of their own, and for none.")
  project?: string;
  @optional(() => String, "The region; null for all regions without an entry of their own, and for none.")
  region?: string;
  @field(() => ActionSet, "What they could newly do there.") gained!: ActionSet;
  @field(() => ActionSet, "What they could no longer do there.") lost!: ActionSet;
  @field(() => Boolean, "False if a Resource, a Condition or a share bears on it; it may then overstate the change.")
  exact!: boolean;
  @optional(() => DateTime, "When it begins, if only once a membership, share or agency ends. Null for at once.")
  startsAt?: Date | null;
}

@objectType("AffectedAlike", "People whose access would change in the same way.")
class AffectedAlike {
  @field(() => [String], "The users' names.") users!: string[];
  @field(() => [String], "The agencies' names.") agencies!: string[];
  @field(() => [PlannedAccess], "The change, place by place.") places!: PlannedAccess[];
}

@objectType("AccessReport", "Who would gain and who would lose which access, by name.")
class AccessReport {
  @field(() => Int, "How many users and agencies would gain anything.") gainingUserCount!: number;
  @field(() => Int, "How many would lose anything.") losingUserCount!: number;
  @field(() => Int, "How many of them are left out of `alike`, which ends at 100,000 values.")
  unlistedUserCount!: number;
  @field(() => [AffectedAlike], "The gains and losses. Those who gain come first.") alike!: AffectedAlike[];
}

@objectType("AccountPlan", "What applying a file would do.")
export class AccountPlan {
  @field(() => Revision, "The revision that was planned against.") revision!: number;
  @field(() => String, "As `ifFingerprint`, it makes `applyAccountFile` do just this.") fingerprint!: string;
  @field(() => [PlannedChange], "The changes. There are none if the account matches the file.")
  changes!: PlannedChange[];
  @optional(() => AccessReport, "Null if the change is too intricate to work out. Assume then that someone gains.")
  access?: AccessReport;
  @field(() => [FileWarning], "What may not be meant.") warnings!: FileWarning[];
}

@objectType("AppliedFile", "What applying a file did.")
export class AppliedFile {
  @field(() => Revision, "The revision after it.") revision!: number;
  @field(() => Int, "How many things were created, changed or deleted.") changeCount!: number;
}

const ImportOutcome = enumType("ImportOutcome", "What a row of a spreadsheet does.", {
  CREATED: "It is a new user.",
  UPDATED: "It changes a user, or adds them to a group.",
  UNCHANGED: "The user is like that already.",
});

@objectType("ImportedRow", "A row of a spreadsheet, as it was read.")
class ImportedRow {
  @field(() => Int, "Its number, from 1.") row!: number;
  @field(() => ImportOutcome, "What it does.") outcome!: keyof typeof ImportOutcome;
  @field(() => String, "The user's name.") name!: string;
  @optional(() => String, "Their e-mail address.") email?: string;
  @optional(() => String, "Their phone number.") phone?: string;
  @optional(() => String, "Their external id.") externalId?: string;
  @field(() => [String], "The groups that it names.") groups!: string[];
  @field(() => [String], "Which of these fields it changes.") changedFields!: string[];
}

@objectType("UserImport", "What importing a spreadsheet did.")
export class UserImport {
  @field(() => Revision, "The revision after it; in a preview, the one before.") revision!: number;
  @field(() => Int, "How many rows are new users.") createdCount!: number;
  @field(() => Int, "How many change a user.") updatedCount!: number;
  @field(() => Int, "How many change nothing.") unchangedCount!: number;
  @field(() => [FileWarning], "What may not be meant, such as a column that is not imported.")
  warnings!: FileWarning[];
}

@objectType("UserImportPreview", "What importing a spreadsheet would do.")
export class UserImportPreview extends UserImport {
  @field(() => [ImportedRow], "Its rows.") rows!: ImportedRow[];
  @optional(() => AccessReport, "Null without `iam:permissions:check`, or if it is too intricate to work out.")
  access?: AccessReport;
}
