// For a student: what a horizon is, what the last formula was made of, and the certificate.
import { FileCheck, LoaderCircle } from "lucide-preact";
import type { JSX } from "preact";
import { encodings } from "../../core";
import { canCertify, certificateFiles } from "../../state/solver/exporting";
import { horizonUnit } from "../../state/solver/horizons";
import type { Result } from "../../state/solver/subject";
import { positionInWords } from "../../state/solver/verdict";
import { Button } from "../../ui/Button";
import { ExploreButton } from "./ExploreButton";
import { GroupTable } from "./GroupTable";
import { useDownloads } from "./useDownloads";

/** It is not held to the time limit of the check. */
function Certificate({ result }: { result: Result }): JSX.Element {
  const { job, save } = useDownloads<never>("No certificate was written", [result.subject]);
  const isRunning = job.isRunning.value;
  const all = encodings(result.subject.level.source.game);
  const encoding = all.find(({ metric }) => metric === result.report.metric)?.name;
  return (
    <>
      <p class="muted">
        A certificate is the board at {positionInWords(result.subject)}, the plan, the formula
        {encoding && ` in the ${encoding} encoding`}, and a DRAT proof that the formula has no
        answer. Any DRAT checker can verify it.
      </p>
      <Button
        label={isRunning ? "Cancel the certificate" : "Download certificate"}
        icon={isRunning ? LoaderCircle : FileCheck}
        onClick={() => (isRunning ? job.stop() : save((means) => certificateFiles(result, means)))}
      />
    </>
  );
}

export function Formula({ result }: { result: Result }): JSX.Element {
  const { formula, metric } = result.report;
  const unit = horizonUnit(result.subject.level.source.game, formula?.encoding) ?? metric;
  return (
    <>
      <p class="muted">
        A <strong>horizon</strong> is a question for a SAT solver, written as true-or-false
        variables and the clauses that they must obey: can the level be won in at most so many{" "}
        {unit}? A <strong>refutation</strong> is the solver's proof that no choice of values obeys
        them all, so every plan must take more {unit}.
      </p>
      {formula && (
        <>
          <GroupTable
            heading={`The ${formula.encoding} encoding at horizon ${formula.horizon}`}
            groups={formula.groups}
          />
          <ExploreButton
            label={`Explore horizon ${formula.horizon}`}
            subject={result.subject}
            formula={formula}
          />
        </>
      )}
      {canCertify(result) && <Certificate result={result} />}
    </>
  );
}
