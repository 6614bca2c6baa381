//! The explorer. A worker that is asked about the same formula again answers from the one that it
//! has, and from all that its solver has learned.

use super::post;
use crate::games::Level;
use crate::services::error::{Error, ErrorKind};
use crate::services::explore::{
    Answer, Choice, Core, Experiment, ExploreError, Explorer, Focus, Inspection, Lead, Overview,
    Propagated,
};
use crate::web::failure::Thrown;
use crate::web::source::Source;
use serde::Deserialize;
use std::cell::Cell;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

thread_local! {
    static LATEST: Cell<Option<(Level, Experiment, Explorer)>> = const { Cell::new(None) };
}

#[derive(Deserialize, Tsify)]
pub struct ExploreRequest {
    source: Source,
    experiment: Experiment,
    choices: Vec<Choice>,
    megabytes: u32,
}

fn ask<T>(
    request: Ts<ExploreRequest>,
    question: impl FnOnce(&mut Explorer, &[Choice]) -> Result<T, ExploreError>,
) -> Result<T, Thrown> {
    let ExploreRequest { source, experiment, choices, megabytes } = request.to_rust()?;
    let (level, refuse) = (source.level()?, |error| Error::of(ErrorKind::Options, &error));
    let mut explorer = match LATEST.take().filter(|it| (&it.0, &it.1) == (&level, &experiment)) {
        Some((_, _, explorer)) => explorer,
        None => Explorer::new(&level, &experiment, megabytes).map_err(refuse)?,
    };
    let answer = question(&mut explorer, &choices);
    LATEST.set(Some((level, experiment, explorer)));
    Ok(answer.map_err(refuse)?)
}

#[wasm_bindgen(js_name = surveyFormula)]
pub fn survey_formula(request: Ts<ExploreRequest>) -> Result<Ts<Overview>, Thrown> {
    Ok(ask(request, |explorer, _| explorer.overview())?.into_ts()?)
}

#[wasm_bindgen(js_name = inspectFormula)]
pub fn inspect_formula(
    request: Ts<ExploreRequest>,
    focus: Ts<Focus>,
) -> Result<Ts<Inspection>, Thrown> {
    let focus = focus.to_rust()?;
    Ok(ask(request, |explorer, _| explorer.inspect(&focus))?.into_ts()?)
}

#[wasm_bindgen(js_name = propagateUnits)]
pub fn propagate_units(request: Ts<ExploreRequest>) -> Result<Ts<Propagated>, Thrown> {
    Ok(ask(request, Explorer::propagate)?.into_ts()?)
}

#[wasm_bindgen(js_name = whatIf)]
pub fn what_if(request: Ts<ExploreRequest>) -> Result<Ts<Answer>, Thrown> {
    Ok(ask(request, Explorer::what_if)?.into_ts()?)
}

#[wasm_bindgen(js_name = explainFailure)]
pub fn explain_failure(
    request: Ts<ExploreRequest>,
    lead: Ts<Lead>,
    #[wasm_bindgen(unchecked_param_type = "(soFar: Core) => void")] report: &js_sys::Function,
) -> Result<Ts<Core>, Thrown> {
    let lead = lead.to_rust()?;
    let core = ask(request, |explorer, _| explorer.why(lead, &mut |so_far| post(report, &so_far)));
    Ok(core?.into_ts()?)
}
