//! What is said of variables and clauses, and what the frames draw.

use super::super::{Answer, Experiment, ExploreError, Explorer, Focus, Phrase};
use super::{TWO_BOXES, cases, sokoban};
use crate::games::{Game, Level};
use crate::games::{plotting::Plotting, puzznic::Puzznic, snowman::Snowman, sokoban::Sokoban};
use crate::services::collections::parse;
use crate::testing::{RandomLevel, Truth};
use crate::toolkits::plan::position_after;
use crate::toolkits::sat::{Encode, Solver};
use crate::toolkits::scene::{Depict, Sketch, Spot};
use std::collections::HashMap;

/// Where a step is a push, a formula does not say just where the player is.
fn without_player(sketch: &Sketch) -> Sketch {
    let bare = |row: &String| row.replace('@', " ").replace(['+', 'p'], ".").replace('q', "'");
    Sketch { rows: sketch.rows.iter().map(bare).collect(), ..sketch.clone() }
}

fn check<G: Encode + Depict + RandomLevel + Into<Level>>() {
    for case in cases::<G>(4) {
        let horizon = if let Truth::Optimum(best) = case.truth { best + 1 } else { 3 };
        let (mut explorer, about) = (case.explorer(horizon), case.describe(horizon));
        let lexicon = &explorer.lexicon;
        for variable in 1..=lexicon.cnf.variable_count() as u32 {
            assert!(lexicon.meanings(variable).next().is_some(), "{variable} in {about}");
        }
        let mut chosen = HashMap::new();
        for meaning in lexicon.cnf.names() {
            let (name, term) = (lexicon.name(meaning), meaning.label.term);
            assert!(!name.contains('{') && term.about.ends_with('.'), "{name}");
            let earlier = chosen.insert((name, meaning.step), meaning.lit);
            assert!(!term.can_be_chosen() || earlier.is_none(), "{meaning:?} twice in {about}");
        }

        let propagated = explorer.propagate(&[]).unwrap();
        let Answer::Satisfied { plan, frames, model } = explorer.what_if(&[]).unwrap() else {
            continue;
        };
        assert!(!propagated.is_refuted, "{about}");
        let agrees = |lit: &i32| model.contains(&lit.unsigned_abs()) == (*lit > 0);
        assert!(propagated.fixed.iter().all(agrees), "{about}");
        assert!(frames.iter().all(|it| it.open.is_empty() && it.known == it.variables), "{about}");
        if let Some((plan, last)) = plan.filter(|it| !it.text.is_empty()).zip(frames.last()) {
            let won = position_after(&case.level, &plan.text).unwrap().sketch();
            assert_eq!(without_player(&last.sketch), without_player(&won), "{about}");
        }
    }
}

#[test]
fn every_variable_has_a_name_and_a_model_draws_its_plan() {
    check::<Sokoban>();
    check::<Snowman>();
    check::<Puzznic>();
    check::<Plotting>();
}

fn text(words: &[Phrase]) -> String {
    words.iter().map(|phrase| phrase.text.as_str()).collect()
}

#[test]
fn a_cell_and_a_step_give_their_clauses_in_words() {
    let (explorer, spot) = (sokoban(TWO_BOXES, "push", 4), |row, column| Spot { row, column });
    let (cell, all) = (Some(spot(1, 3)), usize::MAX);
    let focus = Focus { step: 2, cell, most_variables: all, most_clauses: all, ..Focus::default() };
    let inspection = explorer.inspect(&focus).unwrap();
    let wanted = "Not both a push onto r2c4 in step 3 and a box on r2c4 after step 2.";
    let clause = inspection.clauses.iter().find(|it| text(&it.words) == wanted).unwrap();
    assert_eq!((clause.group, &clause.spots[..]), ("The boxes", &[spot(1, 3)][..]));
    let total: usize = inspection.groups.iter().map(|group| group.clauses).sum();
    assert_eq!(total, inspection.clauses.len());

    let beyond = explorer.inspect(&Focus { step: 5, ..focus.clone() }).err();
    assert_eq!(beyond, Some(ExploreError::NoSuchStep { step: 5, steps: 4 }));
    let outside = explorer.inspect(&Focus { cell: Some(spot(9, 0)), ..focus }).unwrap_err();
    assert_eq!(outside.to_string(), "r10c1 is not on the board");
}

#[test]
fn propagation_alone_solves_a_corridor_and_refutes_a_shorter_horizon() {
    let corridor = "#######\n#@$  .#\n#######\n";
    let propagated = sokoban(corridor, "push", 3).propagate(&[]).unwrap();
    let rows: Vec<_> = propagated.frames.iter().map(|frame| &frame.sketch.rows[1]).collect();
    assert_eq!(rows, ["#@ $ .#", "# @ $.#", "#  @ *#"]);
    let refuted = sokoban(corridor, "push", 2).propagate(&[]).unwrap();
    assert!(refuted.is_refuted && refuted.conflict.is_some());
}

#[test]
fn the_shares_end_with_the_formula_itself() {
    let explorer = sokoban(TWO_BOXES, "push", 48);
    let shares = explorer.overview().unwrap().shares;
    assert!(shares.iter().map(|it| it.horizon).eq((2..=48).step_by(2)));
    let clauses: u32 = shares[23].groups.iter().map(|group| group.clauses).sum();
    assert_eq!(clauses as usize, explorer.lexicon.own_clauses);
}

#[test]
fn a_vast_formula_is_refused_in_plain_words() {
    let (encoding, switches, horizon) = ("push".into(), Vec::new(), u32::MAX);
    let experiment = Experiment { encoding, switches, horizon, solver: Solver::Batsat };
    let error = Explorer::new(&parse(Game::Sokoban, TWO_BOXES).unwrap(), &experiment, 8).err();
    assert_eq!(error, Some(ExploreError::TooLarge { horizon, megabytes: 8 }));
}
