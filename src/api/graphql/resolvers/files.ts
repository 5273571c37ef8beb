import { Ctx, Resolver } from "type-graphql";
import * as files from "../../../modules/files/operations.js";
import { arg, costing, mutation, optionalArg, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Revision } from "../scalars.js";
import { AccountExport, AccountPlan, AppliedFile, FileFormat, UserImport, UserImportPreview } from "../types/files.js";

/** More than half of what a request may cost, so that it has room for one of these fields. */
const WHOLE_ACCOUNT = 30_000;

const ACCOUNT_FILE = "The file's text, YAML or JSON, up to 8 MiB. Past 2 MiB, pass it as the variable `file`.";
const SHEET = "A CSV or XLSX file of up to 8 MiB, in base64. Past 2 MiB, pass it as the variable `file`.";
const PRUNE = "Also delete the entries that a section of the file lacks, but never the owner or the caller.";

@Resolver()
export class FileResolver {
  @query(() => AccountExport, "The account as a file, in a stable order, without what the caller may not read.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.exportAccount)
  exportAccount(
    @Ctx() run: Run<typeof files.exportAccount>,
    @optionalArg("format", () => FileFormat, "YAML, unless this says otherwise.") format?: keyof typeof FileFormat,
  ) {
    return run({ format });
  }

  @query(() => AccountPlan, "Applies a file and undoes it, to show what would change. It fails as applying would.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.planAccountFile)
  planAccountFile(
    @Ctx() run: Run<typeof files.planAccountFile>,
    @arg("file", () => String, ACCOUNT_FILE) file: string,
    @optionalArg("prune", () => Boolean, PRUNE) prune?: boolean | null,
  ) {
    return run({ file, prune });
  }

  @mutation(() => AppliedFile, "Makes the account match a file, all or nothing. Each change has its own guard.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.applyAccountFile)
  applyAccountFile(
    @Ctx() run: Run<typeof files.applyAccountFile>,
    @arg("file", () => String, ACCOUNT_FILE) file: string,
    @optionalArg("prune", () => Boolean, PRUNE) prune?: boolean | null,
    @optionalArg("ifFingerprint", () => String, "Refuse with CONFLICT unless this is still the plan's fingerprint.")
    ifFingerprint?: string | null,
  ) {
    return run({ file, prune, ifFingerprint });
  }

  @query(() => String, "The sub-users as CSV that `importUsers` reads. Groups need `iam:groups:listGroupsForUser`.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.exportUsers)
  exportUsers(@Ctx() run: Run<typeof files.exportUsers>) {
    return run();
  }

  @query(() => UserImportPreview, "Imports a spreadsheet and undoes it. It fails as importing would.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.previewUserImport)
  previewUserImport(@Ctx() run: Run<typeof files.previewUserImport>, @arg("file", () => String, SHEET) file: string) {
    return run({ file });
  }

  @mutation(() => UserImport, "Creates and updates users from a spreadsheet, all or none. Groups are only ever added.")
  @costing(WHOLE_ACCOUNT)
  @runs(files.importUsers)
  importUsers(
    @Ctx() run: Run<typeof files.importUsers>,
    @arg("file", () => String, SHEET) file: string,
    @optionalArg("ifRevision", () => Revision, "Refuse with CONFLICT unless the account is still at this revision.")
    ifRevision?: number | null,
  ) {
    return run({ file, ifRevision });
  }
}
