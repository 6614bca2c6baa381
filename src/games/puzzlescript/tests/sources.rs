//! Sources as collections, positions as sources, plans, and exported pages.

use super::*;
use crate::games::puzzlescript::random;
use crate::games::puzzlescript::rules::Key;
use crate::testing::{scaled, wander};
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::rules::Notation;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const MAPS: &str =
    "message One (1/p*o//(hard)/p*.o/(half)/....//message Two/message Three/p?//p/message End";

#[test]
fn messages_are_no_levels_and_a_faulty_map_is_one() {
    let text = source("title Sheds (demo)\nauthor Gridplan", "", "", MAPS);
    let read = Puzzlescript::read_source(&text, false).unwrap().unwrap();
    assert_eq!((&*read.title, &*read.author), ("Sheds (demo)", "Gridplan"));
    let about = |level: &Puzzlescript| {
        (level.board().height, level.setting.messages.clone().map(|it| it.join("+")))
    };
    let levels = read.entries.iter().map(|it| it.level.as_ref().map(about).map_err(Coded::code));
    let level =
        |height, before: &str, after: &str| Ok((height, [before.to_owned(), after.to_owned()]));
    let expected =
        [level(1, "One (1", ""), level(2, "", ""), Err("unknown-glyph"), level(1, "", "End")];
    assert_eq!(Vec::from_iter(levels), expected);
}

#[test]
fn a_short_row_is_padded_and_a_bare_cell_gets_a_background() {
    let cells = level("", "", "p.o/#").named_cells().unwrap();
    assert_eq!(cells[0], ["background player", "background", "background goal"]);
    assert_eq!(cells[1], ["background wall"; 3]);
}

#[test]
fn any_position_reads_back_as_itself() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let (mut checkpoints, mut wins) = (0, 0);
    for _ in 0..scaled(150) {
        let text = random::source(&mut rng, 2, 4).replace("RULES", "RULES\nrandom [ e ] -> [ f ]");
        let level = Puzzlescript::parse(&text).unwrap();
        for position in wander(&level, 6, &mut rng).1.into_iter().chain([level]) {
            let text = position.to_text();
            assert_eq!(Puzzlescript::parse(&text), Ok(position));
            checkpoints += usize::from(text.contains("(Checkpoint: "));
            wins += usize::from(text.contains("(Position: won"));
        }
    }
    assert!(checkpoints > 0 && wins > 0);
}

#[test]
fn plans_are_keys_with_counts_words_or_arrows() {
    use Key::*;
    for text in ["uurxl", "2U R X l", "up, up, right, action, left", "↑↑→x←", "Solution: 2urxl"]
    {
        assert_eq!(Puzzlescript::read_plan(text), Ok(vec![Up, Up, Right, Action, Left]), "{text}");
    }
    for (text, position, kind) in [
        ("urz", 3, "not-a-step"),
        ("r3", 2, "count-without-step"),
        ("99999999r", 9, "plan-too-long"),
    ] {
        let error = Puzzlescript::read_steps(text).unwrap_err();
        assert_eq!((error.position, error.code()), (position, kind), "{text}");
    }
}

#[test]
fn an_exported_page_gives_its_source_and_is_never_run() {
    let text = source("title \"Café\" \\ 🙂", "[ > Player | Rock ] -> cancel", "", "pr");
    let literal = serde_json::to_string(&text.replace('\n', "\r\n")).unwrap();
    let literal = literal.replace('>', "\\u003e").replace('🙂', "\\ud83d\\ude42");
    let page = format!(
        "<!DOCTYPE html>\n<script>let sourceCode='';\nsourceCode = {literal};alert(1)</script>"
    );
    let read = Puzzlescript::read_source(&page, false).unwrap().unwrap();
    assert_eq!(read.title, "\"Café\" \\ 🙂");
    assert_eq!(read.entries[0].level, Ok(Puzzlescript::parse(&text).unwrap()));

    let cut = Puzzlescript::read_source(&page[..page.len() - 30], false).unwrap().unwrap_err();
    assert_eq!((cut.code(), cut.place.unwrap().line), ("damaged-export", 3));
    assert!(Puzzlescript::read_source("<p>sourceCode = 'none'</p>", false).is_none());
}

#[test]
fn notes_with_a_heading_or_two_are_no_source() {
    let notes = "Rules\nPush.\n\nLegend\n$ box\n\nObjects\nBoxes.\n\nLevels\n#####\n#@$.#\n#####\n";
    assert!(Puzzlescript::read_source(notes, false).is_none());
    assert!(Puzzlescript::read_source(notes, true).unwrap().is_err());
}
