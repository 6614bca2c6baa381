//! The compiled machine against the interpreter, on seeded random games.

use super::machine::Runner;
use super::*;
use crate::games::puzzlescript::random::source;
use crate::testing::scaled;
use crate::toolkits::search::Search;
use crate::toolkits::text::Text;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::rc::Rc;

/// Tries every key at each position of a random game. Returns how many changed the position.
fn compare(start: &Puzzlescript, rng: &mut ChaCha8Rng) -> usize {
    let level = Rc::new(Compiled::of(start));
    let (mut runner, mut position, mut changes) = (Runner::new(level.clone()), start.clone(), 0);
    for _ in 0..12 {
        let (from, mut onward) = (level.key_of(&position), Vec::new());
        runner.go_to(&from);
        for &key in &level.keys {
            let (mut next, mut found) = (position.clone(), from.clone());
            let compiled = runner.try_key(key, &mut found).map(|()| found).ok();
            let interpreted = next.play(key).map(|_| level.key_of(&next)).ok();
            assert_eq!(compiled, interpreted, "{key:?} in\n{position:?}");
            changes += usize::from(compiled.is_some_and(|it| it != from));
            onward.extend((interpreted.is_some() && !next.is_won()).then_some(next));
        }
        // Rules that never end are slow to interpret, and one position shows them well enough.
        match onward.choose(rng).filter(|_| start.obstacle().is_none()) {
            Some(next) => position = next.clone(),
            None => break,
        }
    }
    changes
}

/// Returns how many of the games met rules that never end.
fn compare_games(seed: u64, count: usize, most_rules: usize, side: usize) -> usize {
    let (mut rng, mut changes, mut runaways) = (ChaCha8Rng::seed_from_u64(seed), 0, 0);
    for _ in 0..count {
        let rules = rng.random_range(1..=most_rules);
        let start = Puzzlescript::parse(&source(&mut rng, rules, side)).unwrap().start();
        if !start.is_won() && start.obstacle().is_none() {
            changes += compare(&start, &mut rng);
            runaways += usize::from(start.obstacle().is_some());
        }
    }
    assert!(changes > 5 * count, "only {changes} keys changed anything");
    runaways
}

#[test]
fn the_machine_plays_random_games_as_the_interpreter_does() {
    assert!(compare_games(1, scaled(600), 6, 4) > 0);
}

#[test]
fn the_machine_plays_boards_of_several_words() {
    compare_games(2, scaled(40), 2, 12);
}

fn compiled(rules: &str, map: &str) -> Compiled {
    Compiled::of(&crate::games::puzzlescript::tests::level(rules, "all Crate on Goal", map))
}

#[test]
fn paint_and_rules_that_cannot_apply_are_left_out() {
    const PUSH: &str = "[ > Player | Crate ] -> [ > Player | > Crate ]\n";
    let size = |level: &Compiled| {
        let groups = level.code.phases.iter().flatten().flat_map(|block| &block.groups);
        (groups.map(|group| group.rules.len()).sum::<usize>(), level.packing.owners.len())
    };
    let plain = size(&compiled(PUSH, "#p*.o#"));
    // One row has only the pushes to the left and to the right, and nobody can get behind the
    // crate.
    assert!(plain.0 <= 2, "{plain:?}");
    let painted = format!("{PUSH}late [ Player ] -> [ Player Mark ]\n[ Rock ] -> [ Crate ]");
    assert_eq!(size(&compiled(&painted, "#p*.o#")), plain);
    let marks_matter = format!("{painted}\n[ > Player | Mark ] -> cancel");
    assert!(size(&compiled(&marks_matter, "#p*.o#")).1 > plain.1);
}
