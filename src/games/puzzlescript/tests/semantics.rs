//! What each part of the language does. The original gives the same boards.

use super::*;
use crate::games::puzzlescript::rules::Key;
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::plan::{position_after, replay_text};
use crate::toolkits::rules::Rules;
use crate::toolkits::search::{Obstacle, Search};

const PUSH: &str = "[ > Player | Load ] -> [ > Player | > Load ]";

/// The front object of each cell, as its character.
fn drawing(position: &Puzzlescript) -> String {
    let board = position.board();
    let glyph = |cell| char::from(b" .op#*rm"[board.objects(cell).last().unwrap_or(0) as usize]);
    let cells: Vec<char> = board.cells().map(glyph).collect();
    cells.chunks(board.width).map(String::from_iter).collect::<Vec<_>>().join("/")
}

fn played(prelude: &str, rules: &str, map: &str, plan: &str) -> String {
    let level = Puzzlescript::parse(&source(prelude, rules, "", map)).unwrap();
    drawing(&position_after(&level, plan).unwrap())
}

/// Each case is rules, a map, keys, and the board after them.
fn check(cases: &[[&str; 4]]) {
    for [rules, map, plan, expected] in cases {
        let rules = rules.replace("PUSH", PUSH);
        assert_eq!(played("", &rules, map, plan), *expected, "{plan} on {map} by {rules}");
    }
}

#[test]
fn things_move_into_free_cells_of_their_layer() {
    check(&[
        ["", "p.#", "rrr", ".p#"],
        ["", "pp.", "r", ".pp"],
        ["", "p./..", "uld", "../p."],
        ["PUSH", "p*r.", "r", "p*r."],
        ["PUSH\n[ > Load | Load ] -> [ > Load | > Load ]", "p*r.", "rr", ".p*r"],
        ["[ < Player | Crate ] -> [ < Player | < Crate ]", ".p*", "l", "p*."],
        ["[ ^ Player | Crate ] -> [ ^ Player | ^ Crate ]", "../p*", "u", "p*/.."],
        // Of two that want one cell, the one in the earlier column gets it.
        ["[ Crate ] -> [ up Crate ]\n[ Rock ] -> [ right Rock ]", "r./p*", "x", ".r/p*"],
    ]);
}

#[test]
fn modifiers_match_and_set_movements() {
    check(&[
        ["[ moving Player ] [ Rock ] -> [ moving Player ] [ moving Rock ]", "p./r.", "r", ".p/.r"],
        ["[ vertical Player ] -> [ Player ]", "p./..", "dr", ".p/.."],
        ["right [ perpendicular Player | Rock ] -> [ Player | Crate ]", "pr", "ru", "p*"],
        ["[ action Player | Rock ] -> [ action Player | ]", "rpr", "x", ".p."],
        ["PUSH\n[ > Crate ] -> [ stationary Crate ]", "p*.", "r", "p*."],
        ["right [ Player | no Load ] -> [ Player | Wall ]", "p*/p.", "x", "p*/p#"],
        ["[ > Player | ] -> [ > Player | no Rock ]", "pr*", "rr", ".p*"],
        // What a rule makes in a layer that it did not ask about has no movement.
        ["right [ > Player | ] -> [ Player | Player ]", "pp.", "r", "pp."],
    ]);
}

#[test]
fn a_property_keeps_its_object_from_side_to_side() {
    check(&[
        ["[ > Player | Load ] -> [ Load | Player ]", "pr*", "rr", "r*p"],
        ["[ action Player ] [ @ ] -> [ Player ] [ Rock ]", "p@*o", "x", "pr*o"],
    ]);
}

#[test]
fn an_ellipsis_matches_the_nearest_first() {
    check(&[
        ["[ > Player | ... | Rock ] -> [ Rock | ... | Player ]", "p#r.r", "r", "r#p.r"],
        [
            "[ > Player | ... | Rock | ... | Crate ] -> [ | ... | Player | ... | ]",
            "*.r.p",
            "l",
            "..p..",
        ],
    ]);
}

#[test]
fn groups_and_loops_run_until_nothing_changes() {
    const SPREAD: [&str; 2] = [
        "right [ Rock | no Load ] -> [ Rock | Crate ]",
        "right [ Crate | no Load ] -> [ Crate | Rock ]",
    ];
    let [first, second] = SPREAD;
    check(&[
        [&format!("{first}\n{second}"), "pr....", "x", "pr*r.."],
        [&format!("{first}\n+{second}"), "pr....", "x", "pr*r*r"],
        [&format!("startloop\n{first}\n{second}\nendloop"), "pr....", "x", "pr*r*r"],
        ["late [ Player Goal ] -> [ Rock ]", "po.", "rr", ".r."],
    ]);
}

#[test]
fn a_rigid_group_moves_all_or_nothing() {
    const BODY: &str = "[ moving Crate | Crate ] -> [ moving Crate | moving Crate ]";
    check(&[
        [&format!("PUSH\n{BODY}"), "p*./.*#", "r", ".p*/.*#"],
        [&format!("rigid PUSH\n+ rigid {BODY}"), "p*./.*#", "r", "p*./.*#"],
        [&format!("rigid PUSH\n+ rigid {BODY}"), "p*./.*.", "r", ".p*/..*"],
    ]);
}

#[test]
fn commands_act_after_the_turn() {
    const FALL: &str = "right [ stationary Rock | no Wall ] -> [ > Rock | ] again";
    const TRAP: &str = "late [ Player | Rock ] -> restart";
    check(&[
        ["late [ Player Goal ] -> cancel", "p.o", "rr", ".po"],
        [FALL, "pr...#", "x", "p...r#"],
        [TRAP, "p..r", "rr", "p..r"],
        [&format!("late [ Player Goal ] -> checkpoint\n{TRAP}"), "po..r", "rrr", ".p..r"],
        ["late [ Player Goal ] -> restart\nlate [ Player Goal ] -> cancel", "p.o", "rr", ".po"],
    ]);
}

#[test]
fn the_prelude_s_switches_change_the_turns() {
    const GROW: &str = "[ Crate ] -> [ Wall ]\n[ Rock ] -> [ Crate ]";
    assert_eq!(played("", GROW, "pr", "l"), "p*");
    assert_eq!(played("run_rules_on_level_start", GROW, "pr", ""), "p*");
    assert_eq!(played("require_player_movement", GROW, "pr/..", "ld"), ".*/p.");
    assert_eq!(played("noaction", GROW, "pr", "x"), "pr");
    assert_eq!(played("realtime_interval 0.5", GROW, "pr", "tt"), "p#");
    assert_eq!(replay_text(&level(GROW, "", "pr"), "t").unwrap_err().code(), "not-real-time");
}

#[test]
fn a_turn_wins_if_all_conditions_hold_after_it() {
    let wins = |goals, map, plan| replay_text(&level(PUSH, goals, map), plan).unwrap().won;
    assert!(wins("all Crate on Goal", "p*oo", "r") && !wins("all Goal on Crate", "p*oo", "r"));
    assert!(wins("some Load on Goal", "p*o", "r") && !wins("some Rock on Goal", "p*o", "r"));
    assert!(wins("no Crate on Goal", "p@.", "r") && !wins("no Crate on Goal\nno Goal", "p@.", "r"));
    assert!(!wins("some Player", "p", "") && wins("some Player", "p", "l") && !wins("", "p", "l"));
    // The keys after a win change nothing.
    assert!(wins("some Crate on Goal", "p*o.", "rr"));
    assert!(replay_text(&level("late [ Player Goal ] -> win", "", "po"), "r").unwrap().won);
}

#[test]
fn a_key_tells_its_message_and_its_frames() {
    let rules = "[ > Player | Rock ] -> message Hello (there\n\
                 right [ stationary Crate | ] -> [ > Crate | ] again";
    let telling = level(rules, "", "pr*..").press(Key::Right, 9).unwrap();
    assert_eq!((telling.messages, telling.frames.len()), (vec!["Hello (there".to_owned()], 2));
}

#[test]
fn chance_is_seeded_and_leaves_no_verdict() {
    for rules in [
        "random [ no Player no Rock ] -> [ Rock ]",
        "[ Player | no Load ] -> [ Player | random Load ]",
        "[ stationary Player ] -> [ randomdir Player ]\n[ action Player ] -> [ randomdir Player ]",
    ] {
        let boards = ["x", "xx", "xxx", "xxx"].map(|it| played("", rules, "...../..p../.....", it));
        assert!(boards[0] != "...../..p../....." && boards[2] == boards[3], "{rules}");
        assert_eq!(level(rules, "", "p..").obstacle(), Some(Obstacle::Chance), "{rules}");
    }
    assert_eq!(played("", "random [ Rock ] -> [ ]", "prrr", "x").matches('r').count(), 2);
    // A random rule that can never apply in this level is no obstacle.
    assert_eq!(level("random [ Rock ] -> [ ]", "", "p*").obstacle(), None);
}

#[test]
fn rules_that_never_end_are_stopped() {
    let flicker = level("[ Rock ] -> [ Crate ]\n+ [ Crate ] -> [ Rock ]", "", "p.r");
    assert_eq!(flicker.obstacle(), None);
    let after = position_after(&flicker, "r").unwrap();
    assert_eq!(after.mishap().and_then(|it| it.place).map(|it| it.line), Some(27));
    assert_eq!((&*drawing(&after), flicker.obstacle()), (".pr", Some(Obstacle::EndlessRules)));

    let swap = "[ Rock ] -> [ Wall ]\n[ Crate ] -> [ Rock ]\n\
                [ Wall ] -> [ Crate ] again\n[ Rock ] -> again";
    assert_eq!(replay_text(&level(swap, "", "pr"), "x").unwrap_err().code(), "endless-again");
    let at_start =
        Puzzlescript::parse(&source("run_rules_on_level_start", swap, "", "pr")).unwrap();
    assert_eq!(
        (at_start.obstacle(), at_start.successors().count()),
        (Some(Obstacle::EndlessStart), 0)
    );

    let crowd = level(&format!("{0} -> {0}", "[ Background ] ".repeat(12)), "", "p........");
    assert_eq!(replay_text(&crowd, "x").unwrap_err().code(), "endless-work");
}

/// The recorded runs lie beside the public level sets. The benchmark replays all of them.
#[test]
fn short_recorded_runs_end_as_they_do_in_the_original() {
    let Some(levels) = crate::testing::public_levels("the recorded PuzzleScript runs") else {
        return;
    };
    let Ok(file) = std::fs::File::open(levels.join("../puzzlescript/suite.jsonl.gz")) else {
        return;
    };
    let lines = std::io::read_to_string(flate2::read::GzDecoder::new(file)).unwrap();
    let runs = lines.lines().filter(|line| line.len() < 12_000).map(serde_json::from_str);
    let runs: Vec<serde_json::Value> = runs.collect::<Result<_, _>>().unwrap();
    assert!(runs.len() > 200);
    for run in runs {
        let text = crate::toolkits::text::lines::normalise(run["source"].as_str().unwrap());
        let mut entries = Puzzlescript::read_source(&text, false).unwrap().unwrap().entries;
        let level = entries.swap_remove(run["level"].as_u64().unwrap() as usize - 1).level.unwrap();
        let end = position_after(&level, run["plan"].as_str().unwrap()).unwrap();
        let found = serde_json::json!([end.is_won(), end.named_cells()]);
        assert_eq!(found, serde_json::json!([run["won"], run["cells"]]), "{}", run["name"]);
    }
}
