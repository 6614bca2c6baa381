//! Collections of games that bring their own rules.

use super::*;
use crate::games::Level;
use crate::services::collections::fuzzing::read_and_write_back;
use crate::services::collections::write_collection;
use crate::toolkits::rules::Metric;
use crate::toolkits::search::{Optimum, optimum};
use crate::toolkits::text::{Par, Solution};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const EXAMPLES: [&str; 3] = [
    include_str!("../../../../levels/puzzlescript.txt"),
    include_str!("../../../../levels/puzzlescript-2.txt"),
    include_str!("../../../../levels/puzzlescript-3.txt"),
];

#[test]
fn the_example_games_have_proven_pars_and_are_written_as_they_are() {
    for text in EXAMPLES {
        let read = collection(text);
        assert!(read.entries.len() >= 5 && read.warnings.is_empty(), "{}", read.title);
        assert_eq!(write_collection(&read), text);
        for Entry { level, title, par, warnings, .. } in &read.entries {
            let Ok(Level::Puzzlescript(level)) = level else { panic!("{title} is faulty") };
            let Optimum::Plan { cost, .. } = optimum(level, Metric::Moves, u32::MAX, u64::MAX)
            else {
                panic!("{title} has no plan")
            };
            assert_eq!((par.map(|it| it.cost), warnings.len()), (Some(cost), 0), "{title}");
        }
    }
}

#[test]
fn what_is_written_about_a_level_survives_in_comments() {
    let mut read = collection(EXAMPLES[0]);
    let awkward = " :) (50%|half\n\n(Next game)\nLEVELS\u{A0}é ";
    let solution = Solution { title: awkward.into(), plan: "r(".into(), notes: awkward.into() };
    let entry = &mut read.entries[1];
    (entry.title, entry.author, entry.notes) = (awkward.into(), awkward.into(), awkward.into());
    entry.par = Some(Par { cost: 1, metric: Metric::Moves });
    entry.solutions = vec![Solution::new("rrx"), solution];
    assert_eq!(collection(&write_collection(&read)), read);
}

#[test]
fn the_levels_of_several_games_share_a_file() {
    let [first, second] = [EXAMPLES[0], EXAMPLES[1]].map(|text| collection(text).entries);
    let entries = [&first[..2], &[only(SOKOBAN)], &second[..1], &first[2..3]].concat();
    let text = write_collection(&Collection { entries: entries.clone(), ..Collection::default() });
    let levels = |entries: Vec<Entry>| Vec::from_iter(entries.into_iter().map(|it| it.level));
    assert_eq!(levels(collection(&text).entries), levels(entries));

    let faulty = collection(&format!("{text}\n?\n")).entries.pop().unwrap().level.unwrap_err();
    assert_eq!(faulty.place.unwrap().line, text.lines().count() + 2);
}

#[test]
fn a_source_is_refused_as_another_game() {
    let hints = Hints { game: Some(Game::Sokoban), ..Hints::default() };
    let refusal = read_text(EXAMPLES[0], hints).unwrap_err();
    assert_eq!(crate::toolkits::diagnostic::Coded::code(&refusal), "form-of-other-game");
}

/// Pieces of the examples are deleted, copied elsewhere, or replaced by words of the language.
#[test]
fn a_damaged_source_is_refused_or_comes_back_whole() {
    let words = "(|)|\n|\n\n|[|]|->|...| no | random |late |+|=| and | or |message |İ|#|0|\t|\
                 RULES\n|LEVELS\n|(Par: 3)\n|(Position: won)\n|(Next game)\n|startloop\n|<";
    let (words, mut rng) = (Vec::from_iter(words.split('|')), ChaCha8Rng::seed_from_u64(6));
    for _ in 0..crate::testing::scaled(1500) {
        let mut text = EXAMPLES.choose(&mut rng).unwrap().as_bytes().to_vec();
        for _ in 0..rng.random_range(1..4) {
            let mut span = || {
                let start = rng.random_range(0..text.len());
                start..text.len().min(start + rng.random_range(0..12))
            };
            let (from, to) = (span(), span());
            let piece = match rng.random_bool(0.3) {
                true => text[from].to_vec(),
                false => words.choose(&mut rng).unwrap().as_bytes().to_vec(),
            };
            text.splice(to, piece);
        }
        read_and_write_back(&text);
    }
}
