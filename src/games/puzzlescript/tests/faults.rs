//! Faulty sources are refused with a line and a cause, and quickly.

use super::*;
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::text::Problem;

fn fault(text: &str) -> Problem {
    Puzzlescript::parse(text).expect_err(text).remove(0)
}

fn place_and_kind(problem: &Problem) -> (usize, &'static str) {
    (problem.place.map_or(0, |place| place.line), problem.code())
}

#[test]
fn a_faulty_rule_is_named_by_its_line() {
    for (rule, kind) in [
        ("[ Player | Crte ] -> [ Player | ]", "unknown-name"),
        ("[ Player -> [ Player ]", "unexpected-word"),
        ("[ Player ] -> [ Player", "unexpected-line-end"),
        ("[ Player ] (why) -> [ Rock ]", "unexpected-line-end"),
        ("[ > ] -> [ ]", "unexpected-word"),
        ("sideways [ Player ] -> [ ]", "unexpected-word"),
        ("[ Player ] -> [ ] explode", "unexpected-word"),
        ("[ Player | ] -> [ Player ]", "uneven-cells"),
        ("[ ... | Player ] -> [ ... | ]", "misplaced-ellipsis"),
        ("[ Player ] -> [ Rock Crate ]", "same-layer"),
        ("[ Player ] -> [ Load ]", "ambiguous"),
        ("[ Player ] -> [ moving Player ]", "ambiguous"),
        ("[ no @ ] -> [ Mark ]", "misplaced-aggregate"),
        ("[ randomdir Player ] -> [ ]", "chance-on-left"),
        ("late [ > Player ] -> [ ]", "late-movement"),
        ("late rigid [ Player ] -> [ ]", "late-rigid"),
        ("+ [ Player ] -> [ ]", "nothing-to-join"),
        ("startloop", "unclosed-loop"),
        ("endloop", "unopened-loop"),
        ("( [ Player ] -> [ ]", "unclosed-comment"),
    ] {
        assert_eq!(place_and_kind(&fault(&source("", rule, "", "p"))), (27, kind), "{rule}");
    }
    let unknown = fault(&source("", "[ Player | Crte ] -> [ | ]", "", "p")).to_string();
    assert!(unknown.starts_with("line 27, column 12: crte is not an object"), "{unknown}");
}

#[test]
fn a_fault_in_any_other_section_is_named_by_its_line() {
    for (old, new, line, kind) in [
        ("\nOBJECTS", "titel Oh\nOBJECTS", 1, "unknown-option"),
        ("yellow", "yelow", 6, "not-a-colour"),
        ("yellow", "#ffd", 0, ""),
        ("yellow", "#ffdd", 6, "not-a-colour"),
        ("yellow", "yellow\n00100", 7, "no-such-colour"),
        ("yellow", "yellow\n00x00", 7, "not-a-pixel"),
        ("yellow", "", 5, "no-colour"),
        ("Rock r", "Rock p", 13, "name-taken"),
        ("Crate or Rock", "Crate or Rock and Wall", 18, "bad-legend-line"),
        ("Crate and Goal", "Crate and Rock", 19, "same-layer"),
        ("Crate and Goal", "Load and Goal", 19, "misplaced-property"),
        ("SOUNDS\n", "", 20, "section-out-of-order"),
        ("Load\nMark\n", "Load\n", 15, "no-layer"),
        ("Player", "Hero", 3, "missing-name"),
        ("some Rock", "most Rock", 29, "bad-win-condition"),
        ("p.\n", "p?\n", 31, "unknown-glyph"),
        ("p.\n", "message Only this\n", 31, "no-level"),
        ("LEVELS\np.\n", "", 29, "missing-section"),
        ("p.\n", "p.\n(Position: 9 9 rock)\n", 32, "bad-position"),
    ] {
        let text = source("", "", "some Rock", "p.").replace(old, new);
        let found = Puzzlescript::parse(&text).err().map(|it| place_and_kind(&it[0]));
        assert_eq!(found.unwrap_or_default(), (line, kind), "{new}");
    }
}

#[test]
fn what_the_original_passes_over_is_a_warning() {
    for (prelude, rule, kind) in [
        ("flickscreen big", "", "bad-option-value"),
        ("noundo true", "", "bad-option-value"),
        ("", "[ Rock ] -> [ ] [ ]", "uneven-rows"),
        ("", "[ Rock Crate ] -> [ ]", "never-matches"),
        ("", "[ Rock ] up [ Player ] -> [ ] [ Player ]", "misplaced-direction"),
        ("", "[ Rock ] -> [ Crate sfx1 ]", "misplaced-command"),
        ("", "[ Rock ] -> [ ] (now) win", "rule-after-comment"),
        ("", "(twice))", "unopened-comment"),
    ] {
        let read = Puzzlescript::read_source(&source(prelude, rule, "", "p"), false);
        let kinds: Vec<_> = read.unwrap().unwrap().warnings.iter().map(Coded::code).collect();
        assert_eq!(kinds, [kind]);
    }
}

#[test]
fn the_dialects_of_forks_are_refused_by_name() {
    let plain = source("", "", "", "p");
    for (text, dialect) in [
        (source("case_sensitive", "", "", "p"), "PuzzleScript Plus"),
        (source("sprite_size 8", "", "", "p"), "PuzzleScript Plus"),
        (source("", "global [ Rock ] -> [ ]", "", "p"), "PuzzleScript Plus"),
        (source("", "[ Rock ] -> goto End", "", "p"), "PuzzleScript Plus"),
        (source("", "", "", "section One/p"), "PuzzleScript Plus"),
        (source("", "once [ Rock ] -> [ ]", "", "p"), "PuzzleScript Next"),
        (source("====\nTAGS\n====\nSide = north south", "", "", "p"), "Pattern:Script"),
        (plain.replace("Rock r", "Rock:directions"), "Pattern:Script"),
    ] {
        let problem = fault(&text);
        assert!(problem.code() == "dialect" && problem.to_string().contains(dialect), "{problem}");
    }
}

#[test]
fn a_source_past_a_limit_is_refused_before_the_work_is_done() {
    let moving = "| moving Load ".repeat(30);
    let wide = format!("p{}", ".".repeat(255));
    let objects: String = (0..4000).map(|number| format!("x{number}\nred\n")).collect();
    let layers = format!("Mark\n{}RULES", "Mark\n".repeat(500));
    let plain = source("", "", "", "p");
    for (text, kind) in [
        (source("", &format!("[ Player {moving}] -> cancel"), "", "p"), "rules-expand-too-far"),
        (
            source(
                "",
                &"[ moving Rock | moving Rock | moving Rock ] -> win\n".repeat(101),
                "",
                "p",
            ),
            "rules-expand-too-far",
        ),
        (source(&format!("({})", " ".repeat(1 << 20)), "", "", "p"), "source-too-large"),
        (source("", "", "", &wide), "board-too-large"),
        (source("", "", "", &"p//".repeat(1001)), "too-many-game-levels"),
        (plain.replace("LEGEND", &format!("{objects}LEGEND")), "too-many-objects"),
        (plain.replace("Mark\nRULES", &layers), "too-many-layers"),
    ] {
        assert_eq!(fault(&text).code(), kind);
    }
}
