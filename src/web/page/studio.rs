//! The editor's calls: edits, files of drafts, and the comparison of two plans.

use crate::games::{Game, game_type};
use crate::services::collections;
use crate::services::collections::{Entry, Hints};
use crate::services::error::Error;
use crate::services::likeness::Likeness;
use crate::services::parting;
use crate::services::parting::Parting;
use crate::services::play::{Move, last_move};
use crate::services::studio;
use crate::services::studio::{Brush, Edit, Survey};
use crate::toolkits::editing::Editable;
use crate::toolkits::plan::Replay;
use crate::toolkits::rules::Metric;
use crate::toolkits::text::{Par, Problem, Solution};
use crate::web::failure::Thrown;
use crate::web::source::Source;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = blankText)]
pub fn blank_text(game: Ts<Game>, after: Option<String>) -> Result<String, Thrown> {
    Ok(studio::blank(game.to_rust()?, after.as_deref()))
}

#[derive(Serialize, Tsify)]
pub struct Parts {
    rules: String,
    heading: String,
    level: String,
}

#[wasm_bindgen(js_name = partsOf)]
pub fn parts_of(game: Ts<Game>, text: &str) -> Result<Ts<Parts>, Thrown> {
    let [rules, heading, level] =
        game_type!(game.to_rust()?, G => G::parts(text)).map(String::from);
    Ok(Parts { rules, heading, level }.into_ts()?)
}

#[derive(Serialize, Tsify)]
pub struct Layer {
    objects: Vec<Brush>,
}

#[wasm_bindgen(js_name = layersOf)]
pub fn layers_of(game: Ts<Game>, text: &str) -> Result<Vec<Ts<Layer>>, Thrown> {
    let layers = game_type!(game.to_rust()?, G => G::layers(text)).into_iter();
    layers
        .map(|it| Ok(Layer { objects: it.into_iter().map(Brush::of).collect() }.into_ts()?))
        .collect()
}

/// The text with a character for these objects on one cell, and then that character. Nothing if
/// the rules have a fault.
#[wasm_bindgen(js_name = mixBrush)]
pub fn mix_brush(game: Ts<Game>, text: &str, objects: Vec<String>) -> Result<Vec<String>, Thrown> {
    let mixed = game_type!(game.to_rust()?, G => G::mixed(text, &objects));
    Ok(mixed.map_or(Vec::new(), |(text, glyph)| vec![text, glyph.into()]))
}

#[wasm_bindgen(js_name = surveyText)]
pub fn survey_text(game: Ts<Game>, text: &str) -> Result<Ts<Survey>, Thrown> {
    Ok(studio::survey(game.to_rust()?, text).into_ts()?)
}

#[wasm_bindgen(js_name = editText)]
pub fn edit_text(game: Ts<Game>, text: &str, edit: Ts<Edit>) -> Result<String, Thrown> {
    Ok(studio::edit(game.to_rust()?, text, edit.to_rust()?))
}

/// The plan that does after `edit` what `plan` did on `text`, which is the draft before the edit.
#[wasm_bindgen(js_name = carryPlan)]
pub fn carry_plan(
    game: Ts<Game>,
    text: &str,
    edit: Ts<Edit>,
    plan: &str,
) -> Result<Option<String>, Thrown> {
    Ok(studio::carry_plan(game.to_rust()?, text, edit.to_rust()?, plan))
}

/// A text that two drafts share exactly when they are one level. A faulty draft has none.
#[wasm_bindgen(js_name = likenessOf)]
pub fn likeness_of(game: Ts<Game>, text: &str) -> Result<Option<String>, Thrown> {
    let level = crate::services::collections::parse(game.to_rust()?, text).ok();
    Ok(level.map(|level| Likeness::of(&level).family_name()))
}

#[wasm_bindgen(js_name = lastMove)]
pub fn last_move_of(source: Ts<Source>, plan: &str) -> Result<Option<Ts<Move>>, Thrown> {
    Ok(last_move(&source.to_rust()?.level()?, plan).map(|it| it.into_ts()).transpose()?)
}

/// A level as it is opened and saved. Unlike a [`Source`], it may be faulty.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Sheet {
    game: Game,
    text: String,
    title: String,
    author: String,
    notes: String,
    /// The author's own solution, or empty.
    plan: String,
}

/// Every level of a file or link. Where the game is in doubt, it is taken to be `game`.
#[wasm_bindgen(js_name = readSheets)]
pub fn read_sheets(text: &str, name: &str, game: Ts<Game>) -> Result<Vec<Ts<Sheet>>, Thrown> {
    let usual = game.to_rust()?;
    let sheet = |entry: Entry| {
        let notes = entry.all_notes();
        let text = match &entry.level {
            Ok(level) => collections::to_text(level),
            Err(problem) if entry.source.is_empty() => return Err(Thrown::from(problem.clone())),
            Err(_) => entry.source,
        };
        let plan = entry.solutions.into_iter().find(Solution::claims_win).unwrap_or_default().plan;
        let Entry { title, author, .. } = entry;
        Ok(Sheet { game: entry.game.unwrap_or(usual), text, title, author, notes, plan }
            .into_ts()?)
    };
    collections::read_text(text, Hints { name: Some(name), game: None, ..Hints::default() })?
        .entries
        .into_iter()
        .map(sheet)
        .collect()
}

/// The file of one level, faulty or not.
#[wasm_bindgen(js_name = writeSheet)]
pub fn write_sheet(sheet: Ts<Sheet>, par: Option<Ts<Par>>) -> Result<String, Thrown> {
    let Sheet { game, text, title, author, notes, plan } = sheet.to_rust()?;
    let level: Result<_, Problem> = collections::parse(game, &text);
    let entry = Entry {
        source: if text.ends_with('\n') { text } else { text + "\n" },
        title,
        author,
        notes,
        solutions: (!plan.is_empty()).then(|| Solution::new(plan)).into_iter().collect(),
        par: par.map(|par| par.to_rust()).transpose()?,
        ..Entry::of(Some(game), level)
    };
    Ok(collections::write_entry(&entry, ""))
}

#[derive(Serialize, Tsify)]
pub struct Replayed {
    /// The plan in its standard spelling.
    plan: String,
    won: bool,
    moves: u32,
    pushes: u32,
}

/// Throws, naming the step, if the rules refuse the plan.
#[wasm_bindgen(js_name = replayPlan)]
pub fn replay_plan(source: Ts<Source>, plan: &str) -> Result<Ts<Replayed>, Thrown> {
    let level = source.to_rust()?.level()?;
    let Replay { text, won, moves, pushes } =
        level.replay(plan).map_err(|error| Error::of_plan(&error, plan))?;
    Ok(Replayed { plan: text, won, moves, pushes }.into_ts()?)
}

#[wasm_bindgen(js_name = findParting)]
pub fn find_parting(
    source: Ts<Source>,
    metric: Ts<Metric>,
    plan: &str,
    other: &str,
) -> Result<Ts<Parting>, Thrown> {
    Ok(parting::parting(&source.to_rust()?.level()?, metric.to_rust()?, plan, other).into_ts()?)
}
