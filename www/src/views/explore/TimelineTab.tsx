// Each step of the horizon: what unit propagation alone knows of it, and what the model makes of it.
import type { JSX } from "preact";
import { capitalised } from "../../core/words";
import type { Exploration } from "../../state/explore/exploration";
import { modelFrames, movesInWords, shownBy } from "../../state/explore/picture";
import type { Setup } from "../../state/explore/setup";
import type { StepFrame } from "../../wasm/worker";
import { ClauseItem } from "./Words";

export function TimelineTab({ exploration }: { exploration: Exploration }): JSX.Element {
  const { answer, failure } = exploration.propagation;
  const [propagated, model] = [answer.value, modelFrames(exploration)];
  if (!propagated) return <p class="muted">{capitalised(failure.value ?? "Propagating…")}</p>;
  const shown = [shownBy(exploration).step, model ? exploration.setup.value.board : "propagation"];
  const entry = (frame: StepFrame, step: number, board: Setup["board"]): JSX.Element => (
    <td>
      <button
        type="button"
        aria-pressed={shown[0] === step && shown[1] === board}
        onClick={() => exploration.change({ step, board })}
      >
        {movesInWords(frame)}
        {board === "propagation" && frame.variables > 0 && (
          <small style={{ "--known": `${(100 * frame.known) / frame.variables}%` }}>
            {frame.known} of {frame.variables} variables fixed
          </small>
        )}
      </button>
    </td>
  );
  return (
    <>
      <p class="muted">
        <strong>Unit propagation</strong> makes no guess: where all but one literal of a clause are
        false, the last must be true. A <strong>model</strong> gives every variable a value.
      </p>
      {propagated.is_refuted && (
        <>
          <p>
            Propagation alone finds that there is no plan: it makes{" "}
            {propagated.conflict ? "this clause" : "one of your choices"} false. The steps show what
            it had fixed by then.
          </p>
          {propagated.conflict && (
            <ul class="plain-list sentences" aria-label="The false clause">
              <ClauseItem exploration={exploration} clause={propagated.conflict} />
            </ul>
          )}
        </>
      )}
      <table class="timeline" aria-label="Timeline">
        <thead>
          <tr>
            <th scope="col">Step</th>
            <th scope="col">By propagation</th>
            {model && <th scope="col">In the model</th>}
          </tr>
        </thead>
        <tbody>
          {propagated.frames.map((frame, index) => (
            <tr>
              <th scope="row">{index + 1}</th>
              {entry(frame, index + 1, "propagation")}
              {model?.[index] && entry(model[index], index + 1, "model")}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
