import type { ReactNode } from "react";
import { Status } from "../../components/details.js";
import type { ProblemFragment as Problem } from "../../generated/api.js";
import { language, t, translateServerText } from "../../texts/translate.js";

/** The server's English names the very value. Other languages have one text for each code. */
export function describeProblem({ code, message, suggestion }: Problem): string {
  const general = language() === "en" ? null : translateServerText(code);
  if (general === null) return message;
  return suggestion ? `${general}${t("Did you mean {{suggestion}}?", { suggestion })}` : general;
}

export function Problems({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <ul className="problems" aria-label={t("Problems")}>
      {[...problems.entries()].map(([position, problem]) => (
        <li key={position}>
          {problem.severity === "ERROR" ? (
            <Status tone="bad">{t("Error")}</Status>
          ) : (
            <Status tone="waiting">{t("Warning")}</Status>
          )}{" "}
          {problem.path && <code>{problem.path}</code>} {describeProblem(problem)}
        </li>
      ))}
    </ul>
  );
}
