import { skipToken, useMutation, useQuery } from "@apollo/client/react";
import type { Client } from "@tenantry/sdk";
import { type ReactNode, useState } from "react";
import { DeleteResourceDocument, ProjectResourcesDocument, ProjectsDocument } from "./generated/operations.js";
import { useAccess } from "./use-access.js";

export function ProjectPage({ iam }: { iam: Client }): ReactNode {
  const access = useAccess(iam);
  const projects = useQuery(ProjectsDocument);
  const [chosenId, choose] = useState<string>();
  const projectId = chosenId ?? projects.data?.projects?.nodes[0]?.id;
  const resources = useQuery(ProjectResourcesDocument, projectId ? { variables: { projectId } } : skipToken);
  const [remove, removal] = useMutation(DeleteResourceDocument, {
    refetchQueries: [ProjectResourcesDocument],
    errorPolicy: "all",
  });
  const page = resources.data?.resources;
  const problem = access.problem ?? (projects.error ?? resources.error ?? removal.error)?.message;

  return (
    <>
      <label>
        Project{" "}
        <select value={projectId} onChange={(event) => choose(event.target.value)}>
          {projects.data?.projects?.nodes.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {problem && <p role="alert">{problem}</p>}
      <table>
        <caption>{page && `${page.nodes.length} of ${page.totalCount} resources`}</caption>
        <tbody>
          {page?.nodes.map((resource) => (
            <tr key={resource.id}>
              <th scope="row">{resource.name}</th>
              <td>{resource.type}</td>
              <td>
                {/* The button is a courtesy: the server checks the mutation itself. */}
                <button
                  type="button"
                  disabled={!access.can(`${resource.type}:delete`, { resource })}
                  onClick={() => remove({ variables: { id: resource.id } })}
                >
                  Delete
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
