//! A faulty level is named with line, column and cause, and the rest of its collection still opens.

use super::*;
use crate::services::collections::{inspect, read};
use crate::toolkits::diagnostic::Coded;

const FAULTS: &[(&str, &str)] = &[
    ("#####\n# $.#\n#####", "line 1, column 1: there is no player"),
    ("######\n#@$.@#\n######", "line 2, column 5: a second player"),
    ("######\n#@$$.#\n######", "line 2, column 4: 2 boxes but 1 goal"),
    ("######\n#@$..#\n######", "line 2, column 5: 1 box but 2 goals"),
    ("## ##\n#@ $#\n#  .#\n#####", "line 1, column 3: a gap in the wall"),
    ("#####\n#@$.\n#   #\n#####", "line 2, column 5: a gap in the wall"),
    ("#####\n @$. \n#####", "line 2, column 1: a gap in the wall"),
    ("#####\n#@$.#", "line 2, column 2: a gap in the wall"),
    ("######\n#@$X.#\n######", "line 2, column 4: unknown character 'X'"),
    ("###?##\n#@$ .#\n######", "line 1, column 4: unknown character '?'"),
    ("######\n#@$ .#\n####é#", "line 3, column 5: unknown character 'é'"),
    ("5#|#@$.#|2(3#", "line 1, column 10: this ( is never closed"),
    ("#####\n#1'2#\n#'.4#\n#####", "line 1, column 1: there is no player"),
    (
        "######\n#q1.2#\n######",
        "line 2, column 5: 2 balls: their number must be a multiple of three",
    ),
    ("######\n#p178#\n######", "line 2, column 5: unknown character '8'"),
    ("#######\n#q1.24.\n#######", "line 2, column 7: a gap in the wall"),
    ("######\n#R ?R#\n######", "line 2, column 4: unknown character '?'"),
    ("######\n#R 5R#\n#G  G#\n######", "line 2, column 4: unknown character '5'"),
    ("RGB\nG?R\ng 1", "line 2, column 2: unknown character '?'"),
    ("R?B\nGGR\ng 1", "line 1, column 2: unknown character '?'"),
    ("RGB\nGG\ng 1", "line 1, column 3: this block has nothing under it"),
    (" R#B#\n GGR#\ng 1", "line 1, column 3: a wall among the blocks"),
    ("RGB\nGGR\ng -1", "line 3, column 1: the goal is a number"),
    ("RGB\nGGR\ng 1\nhand RG", "line 4, column 1: the hand is one letter"),
    ("RGB\nGGR\ng 1\nblocked r3", "line 4, column 1: a barred row or column is not on the grid"),
    ("RGB\nGGR\nhand R", "line 1, column 1: there is no goal"),
];

#[test]
fn each_fault_is_named_where_it_is() {
    for (text, expected) in FAULTS {
        assert!(board(text).starts_with(expected), "\n{text}\n{}", board(text));
    }
}

#[test]
fn the_rest_of_the_collection_still_opens() {
    for (text, _) in FAULTS {
        let entries = collection(&format!("{SOKOBAN}\n{text}\n\n{PUZZNIC}")).entries;
        let boards: Vec<_> =
            entries.iter().map(|entry| entry.level.is_ok().then(|| board_of(entry))).collect();
        assert_eq!(boards, [Some(SOKOBAN.to_owned()), None, Some(PUZZNIC.to_owned())], "\n{text}");
        assert_eq!(entries[1].source.replace(' ', ""), format!("{text}\n").replace(' ', ""));
    }
}

#[test]
fn a_board_with_no_wall_is_not_passed_over_in_silence() {
    let set = collection(&format!("{SOKOBAN}\n*****\n*@$.*\n*****\n"));
    assert!(
        set.warnings[0]
            .to_string()
            .starts_with("line 6, column 1: this looks like part of a board")
    );
    assert_eq!(set.entries[0].notes, "*****\n*@$.*\n*****");
}

#[test]
fn places_count_what_was_stripped() {
    assert!(
        board("Hi\r\n\r\n>   #####\r\n>   #@$!#\r\n>   #####")
            .starts_with("line 4, column 8: unknown")
    );
}

#[test]
fn doubt_about_the_game_is_left_to_the_user() {
    for text in [" RGR#\n GRG#\n#####", "RGR\nGRG"] {
        assert_eq!(only(text).level.unwrap_err().games(), ["puzznic", "plotting"]);
        let chosen =
            read_text(text, Hints { name: None, game: Some(Game::Puzznic), ..Hints::default() })
                .unwrap();
        assert!(chosen.entries[0].level.is_ok());
    }
    let empty = "####\n#  #\n####\n";
    assert_eq!(only(empty).level.unwrap_err().games().len(), Game::drawn().count());
    assert_eq!(
        collection(&format!("{PUZZNIC}\n{empty}")).entries[1].game,
        Some(Game::Puzznic),
        "its company settles it"
    );
}

#[test]
fn sokobans_letters_are_told_from_puzznics() {
    let game = |row| only(&format!("#######\n{row}\n#######")).game;
    assert_eq!(game("#P B P#"), Some(Game::Puzznic));
    assert_eq!(game("#b p b#"), Some(Game::Puzznic));
    assert_eq!(game("#p b .#"), Some(Game::Sokoban));
    assert_eq!(game("#P  b #"), Some(Game::Sokoban));
    assert_eq!(game("#p.111#"), Some(Game::Snowman));
}

#[test]
fn what_holds_no_level_is_refused() {
    assert_eq!(refusal(" \n\n"), "there is no level: the text is empty");
    for text in [
        "hello world",
        "Dear all,\nno level today.",
        "# A heading\n\nand text",
        "{\"json\": [1, 2]}",
    ] {
        assert!(refusal(text).starts_with("line 1, column 1: no level was found"), "{text}");
    }
    assert!(
        read(b"PK\x03\x04\x14\0\0\0\x08\0zip", Hints::default())
            .unwrap_err()
            .cause
            .to_string()
            .contains("not a text file")
    );
}

#[test]
fn the_editor_gets_every_problem_with_its_cell() {
    let problems = inspect(Game::Sokoban, "\n ## ###\n #@  ?#\n # $$@\n ######\n").unwrap_err();
    let cells: Vec<_> =
        problems.iter().map(|problem| (problem.cell.unwrap(), problem.code())).collect();
    assert_eq!(
        cells,
        [
            ((2, 5), "unknown-character"),
            ((3, 5), "second-player"),
            ((1, 3), "gap-in-wall"),
            ((3, 6), "gap-in-wall"),
            ((3, 4), "boxes-and-goals-differ")
        ]
    );
}

/// Found by fuzzing: in the copy the faulty board passed for prose, and every title moved down.
#[test]
fn a_faulty_board_of_no_game_keeps_its_place_in_a_copy() {
    let faulty = Entry {
        source: "SWWWWWWWWW\nW    W   W\nwE-DI   ciRddr-left)  + + +w\n".into(),
        title: "Damp".into(),
        ..Entry::of(
            None,
            Err(crate::toolkits::text::Problem::new(
                crate::services::collections::cause::ReadCause::UnknownAlphabet,
            )),
        )
    };
    let mut set = collection(&format!("{SOKOBAN}Title: Dry\n"));
    set.entries.insert(0, faulty);
    let copy = collection(&crate::services::collections::write_collection(&set)).entries;
    let read: Vec<_> = copy.iter().map(|it| (it.title.as_str(), it.level.is_ok())).collect();
    assert_eq!(read, [("Damp", false), ("Dry", true)]);
    assert_eq!(copy[0].source, set.entries[0].source);
}

/// Found by fuzzing: the copy passed for an ASP instance, since its one row is no drawn board.
#[test]
fn a_title_that_quotes_facts_leaves_a_low_board_a_board() {
    let mut set = collection("Board: puzznic\nA A\nBoard-End:\n");
    set.entries[0].title = "as in. player(p). stone(s). movedir(a,b,dir_right).".into();
    let copy = collection(&crate::services::collections::write_collection(&set)).entries;
    assert_eq!((&copy[0].level, &copy[0].title), (&set.entries[0].level, &set.entries[0].title));
}

#[test]
fn a_nul_in_a_text_is_found_by_its_line() {
    for bytes in [&b"One\r\n#####\r\n#@\0$.#\r\n#####"[..], b"Zo\xEB\r#####\r#@\0$.#\r#####\0\0"] {
        let problem = read(bytes, Hints::default()).unwrap_err();
        assert_eq!(problem.code(), "nul-character");
        assert!(problem.to_string().starts_with("line 3, column 3: "), "{problem}");
    }
    let tar = [&b"levels.sok"[..], &[0; 502], SOKOBAN.as_bytes()].concat();
    assert_eq!(read(&tar, Hints::default()).unwrap_err().code(), "not-text");
}

#[test]
fn json_is_called_json() {
    let theme = "{\n  \"ink\": \"#000\",\n  \"rows\": [\n    \"#####\",\n    \"#@$.#\"\n  ]\n}\n";
    for text in ["{}", "{\"name\": \"site\"}", "\n[\n{\"a\": 1}, {\"a\"", "[[1, 2]]", theme] {
        assert_eq!(read_text(text, Hints::default()).unwrap_err().code(), "json", "{text}");
    }
    assert_eq!(board(&format!("{{\"made\": 2024}}\n\n{SOKOBAN}")), SOKOBAN);
}
