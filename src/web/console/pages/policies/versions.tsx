import { lazy, type ReactNode, Suspense } from "react";
import { useData } from "../../api/client.js";
import { RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Status, Time } from "../../components/details.js";
import { Dialog, openDialog } from "../../components/dialogs.js";
import { ActionDelta } from "../../components/impact.js";
import { useList } from "../../components/list-state.js";
import { Loaded, Loading } from "../../components/page.js";
import { PagedTable } from "../../components/paged-table.js";
import { ComparePoliciesDocument, PolicyVersionsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { formatDocument } from "./document.js";

const Difference = lazy(async () => ({ default: (await import("./json-editor.js")).Difference }));

interface Version {
  version: number;
  document: unknown;
}

function Comparison({ before, after }: { before: Version; after: Version }): ReactNode {
  const query = useData(ComparePoliciesDocument, { before: before.document, after: after.document });
  return (
    <Dialog
      title={t("From version {{before}} to version {{after}}", { before: before.version, after: after.version })}
      width={760}
      footer={null}
    >
      <Loaded query={query} value={query.data?.comparePolicies}>
        {({ gained, lost, exact }) =>
          (gained.example || lost.example) && (
            <div>
              <ActionDelta kind="gain" actions={gained} />
              <ActionDelta kind="loss" actions={lost} />
              {!exact && <p className="muted small">{t("At most: conditions or resource patterns apply.")}</p>}
            </div>
          )
        }
      </Loaded>
      <Suspense fallback={<Loading />}>
        <Difference before={formatDocument(before.document)} after={formatDocument(after.document)} />
      </Suspense>
    </Dialog>
  );
}

function restore(id: string, version: number): void {
  openDialog(
    <ChangeDialog
      title={t("Restore version {{version}}?", { version })}
      question={t("It changes at once for all who hold it. Earlier versions are kept.")}
      submitText={t("Restore")}
      changes={() => [{ restorePolicyVersion: { id, version } }]}
    />,
  );
}

export function Versions({ policy }: { policy: Version & { id: string } }): ReactNode {
  const list = useList();
  const query = useData(PolicyVersionsDocument, { id: policy.id, ...list.cursor });
  return (
    <PagedTable
      list={list}
      query={query}
      page={query.data?.policy?.versions}
      rowKey="version"
      empty={t("No records")}
      columns={[
        {
          title: t("Version"),
          render: ({ version }) => (
            <>
              {t("Version {{version}}", { version })}{" "}
              {version === policy.version && <Status tone="good">{t("Current")}</Status>}
            </>
          ),
        },
        { title: t("Created"), render: (row) => <Time at={row.createdAt} /> },
        {
          actions: (row) =>
            row.version !== policy.version && (
              <>
                <RowAction onClick={() => openDialog(<Comparison before={row} after={policy} />)}>
                  {t("Compare with the current")}
                </RowAction>
                <RowAction needs="iam:roles:updateRole" onClick={() => restore(policy.id, row.version)}>
                  {t("Restore")}
                </RowAction>
              </>
            ),
        },
      ]}
    />
  );
}
