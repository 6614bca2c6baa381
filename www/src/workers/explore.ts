// The explorer's questions, as tasks of a worker.
import {
  explainFailure,
  inspectFormula,
  propagateUnits,
  surveyFormula,
  whatIf,
  type Answer,
  type Core,
  type ExploreRequest,
  type Focus,
  type Inspection,
  type Lead,
  type Propagated,
  type Overview,
} from "../wasm/worker";

export const exploreTasks = {
  survey: (request: ExploreRequest): Overview => surveyFormula(request),
  inspect: ({ focus, ...request }: ExploreRequest & { focus: Focus }): Inspection =>
    inspectFormula(request, focus),
  propagate: (request: ExploreRequest): Propagated => propagateUnits(request),
  whatIf: (request: ExploreRequest): Answer => whatIf(request),
  why: (
    { lead, ...request }: ExploreRequest & { lead: Lead },
    report: (soFar: Core) => void,
  ): Core => explainFailure(request, lead, report),
};
