//! Seeded properties: whatever is written reads back, and no input panics.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::games::{Level, game_type};
use crate::services::collections::{Extras, fuzzing, parse, to_link, write_collection};
use crate::testing::RandomLevel;
use crate::toolkits::text::{Par, Solution};

/// A random level some way into a game, and the plan that led there.
fn position(game: Game, seed: u64, choices: &[usize]) -> (Level, String) {
    fn play<G: RandomLevel + crate::toolkits::rules::Notation + Into<Level>>(
        seed: u64,
        choices: &[usize],
    ) -> (Level, String) {
        let start = G::random(&mut ChaCha8Rng::seed_from_u64(seed));
        let (mut level, mut steps) = (start.clone(), Vec::new());
        for choice in choices {
            let mut options: Vec<_> = level.start().successors().collect();
            if !options.is_empty() {
                let (step, _, next) = options.swap_remove(choice % options.len());
                steps.push(step);
                level = next;
            }
        }
        (level.into(), crate::toolkits::plan::replay(&start, &steps).unwrap().text)
    }
    game_type!(game, G => play::<G>(seed, choices))
}

fn entries() -> impl Strategy<Value = Entry> {
    let line = || "[!-~é]([ -~é]{0,12}[!-~é])?";
    let awkward = prop::sample::select(
        &[
            "#####",
            "#@$.#",
            "Comment-End:",
            "\\Comment:",
            "> quoted",
            "```",
            "g 1",
            "Title: x",
            "[/code]",
            "rrllrr",
        ][..],
    );
    let notes = prop::collection::vec(prop_oneof![line(), awkward.prop_map(String::from)], 0..4);
    let level = (
        prop::sample::select(Vec::from_iter(Game::drawn())),
        any::<u64>(),
        prop::collection::vec(0..64_usize, 0..40),
    );
    (level, line(), line(), notes, prop::option::of(0..999_u32)).prop_map(
        |((game, seed, choices), title, author, notes, par)| {
            let (level, plan) = position(game, seed, &choices);
            Entry {
                title,
                author,
                notes: notes.join("\n"),
                par: par.map(|cost| Par { cost, metric: game.metrics()[0] }),
                solutions: (!plan.is_empty()).then(|| Solution::new(plan)).into_iter().collect(),
                ..Entry::new(level)
            }
        },
    )
}

/// Titles, authors and notes made of whatever a reader might trim, join or take for something else.
fn hostile() -> impl Strategy<Value = String> {
    let pieces = "word| |  |\t|\n|\n\n\n|\u{A0}|\u{3000}|\u{200B}|\u{2028}|é|7|%|%20|\
        \"|\\|\\n|;|::|> |```|\
        [code]|[/code]|#|+.|#####|#@$.#|-|Par: 99|Title:|Author: x|Collection: y|Comment:|\
        Comment-End:|Board: sokoban|Board-End:|Title-Exact: \"x\"|Solution|Answer|Snapshot|\
        name|rrRRll|r1 c2|g 1|<SokobanLevels>|0;t;3/1a~|letting initGrid be|[]";
    let pieces: Vec<&str> = pieces.split('|').collect();
    prop::collection::vec(prop::sample::select(pieces), 1..5).prop_map(|pieces| pieces.concat())
}

fn hostile_entries() -> impl Strategy<Value = Entry> {
    (entries(), [(); 5].map(|()| hostile())).prop_map(
        |(mut entry, [title, author, notes, heading, below])| {
            for solution in &mut entry.solutions {
                (solution.title, solution.notes) = (heading.clone(), below.clone());
            }
            Entry { title, author, notes, ..entry }
        },
    )
}

/// Texts made of the pieces that the readers look for, which random bytes would never hit.
fn near_misses() -> impl Strategy<Value = String> {
    let pieces = prop::sample::select(
        &[
            "\n",
            "\n",
            "\n\n",
            "#",
            "####",
            " ",
            "\t",
            "@",
            "$",
            ".",
            "*",
            "'",
            "p",
            "q",
            "R",
            "g",
            "x",
            "1",
            "7",
            "0",
            "99999999999",
            "(",
            ")",
            "|",
            "-",
            ";",
            ",",
            "[",
            "]",
            "/",
            "~",
            "é",
            ">",
            "<",
            "&",
            "%",
            ":",
            "..",
            "g 1",
            "hand R",
            "blocked r1",
            "Title:",
            "Comment:",
            "Comment-End:",
            "Board: plotting",
            "Board: sokoban",
            "Board-End:",
            "Solution",
            "Par: 1",
            "lurd",
            "rrllrr",
            "Answer:",
            "[]",
            "+ + +",
            "; 1",
            "init(field(",
            "init(at(0,",
            "1,1)).",
            "#const a=",
            "letting initGrid be ",
            "letting patternBands be ",
            "letting initPatternedBlocks be ",
            "letting goalBlocksRemaining be ",
            "[[1,1]]",
            "0;t;3/1a~",
            "<SokobanLevels>",
            "<Level Id='a'>",
            "<L>",
            "</L>",
            "</Level>",
            "#v1.sokoban.",
            "#game=snowman&text=",
            SOKOBAN,
            SNOWMAN,
            PUZZNIC,
            PLOTTING,
        ][..],
    );
    prop::collection::vec(pieces, 0..30).prop_map(|pieces| pieces.concat())
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_position_survives_text_and_links(entry in entries()) {
        let level = entry.level.clone().unwrap();
        prop_assert_eq!(&parse(level.game(), &to_text(&level)), &entry.level);
        let plan = entry.solutions.first().map_or("", |solution| &solution.plan);
        let link = to_link(&level, Extras { title: &entry.title, author: &entry.author, plan });
        prop_assert_eq!(only(&link), Entry { notes: String::new(), par: None, ..entry });
    }

    #[test]
    fn any_collection_survives_being_written(entries in prop::collection::vec(entries(), 1..4)) {
        let (title, notes) = ("Set".into(), "About it".into());
        let set = Collection { title, notes, entries, ..Collection::default() };
        let text = write_collection(&set);
        let again = collection(&text);
        prop_assert!(again == set, "\n{}\nreads as\n{}", text, write_collection(&again));
    }

    #[test]
    fn hostile_texts_come_back_as_they_were(
        entries in prop::collection::vec(hostile_entries(), 1..4),
        [title, author, notes] in [(); 3].map(|()| hostile()),
    ) {
        let set = Collection { title, author, notes, entries, ..Collection::default() };
        let text = write_collection(&set);
        let again = collection(&text);
        prop_assert!(again == set, "\n{}\nreads as\n{}", text, write_collection(&again));
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn no_text_panics_and_what_is_read_writes_back(text in near_misses()) {
        fuzzing::read_and_write_back(text.as_bytes());
    }

    #[test]
    fn no_bytes_panic(bytes in prop::collection::vec(any::<u8>(), 0..80)) {
        fuzzing::read_and_write_back(&bytes);
        fuzzing::open_link_body(&bytes);
    }
}
