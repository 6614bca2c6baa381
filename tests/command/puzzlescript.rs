//! The commands on games that are written in PuzzleScript.

use super::*;
use serde_json::json;

/// A level of one row, whose rules stand on line 15.
fn game(prelude: &str, rules: &str, map: &str) -> String {
    format!(
        "{prelude}\nOBJECTS\nBackground .\nblack\nPlayer p\nblue\nGem g\nred\nLEGEND\nSOUNDS\n\
         COLLISIONLAYERS\nBackground\nPlayer, Gem\nRULES\n{rules}\nWINCONDITIONS\nno Gem\n\
         LEVELS\nmessage Hello\n\n{map}\n"
    )
}

const EAT: &str = "[ action Player | Gem ] -> [ Player | ]";

#[test]
fn a_source_is_solved_and_checked_cell_by_cell() {
    let source = game("", EAT, "p.g\n\ngp.g");
    let solved = gridplan("solve - --json", &source);
    assert_eq!((solved.code, solved.column("plan")), (0, json!(["rx", "xrx"])));
    assert_eq!(solved.column("game"), json!(["puzzlescript", "puzzlescript"]));

    let checked = gridplan("check - --level 1 --plan uurx --json", &source).json().remove(0);
    assert_eq!((&checked["won"], &checked["moves"]), (&json!(true), &json!(4)));
    assert_eq!(checked["cells"], json!([["background", "background player", "background"]]));

    assert_eq!(gridplan("solve - --json", &game("noaction", EAT, "p.g")).code, 1);
    assert!(gridplan("solve - --engine sat", &source).err.contains("no SAT engine"));
    assert_eq!(gridplan("show -", &source).out, source.replace("LEVELS\n", "LEVELS\n\n"));
}

#[test]
fn a_saved_source_keeps_its_plans_in_comments() {
    let path = folder("script-save", &[("gems.txt", &game("", EAT, "p.g"))]).join("gems.txt");
    let path = path.to_str().unwrap();
    assert_eq!(run(&["solve", path, "--save", path], "").code, 0);
    assert!(
        std::fs::read_to_string(path).unwrap().ends_with("p.g\n(Title: gems)\n(Solution: rx)\n")
    );
    assert_eq!(run(&["check", path, "--json"], "").column("status"), json!(["optimal"]));
}

#[test]
fn chance_real_time_and_endless_rules_get_a_reason_and_no_proof() {
    let flicker = "[ left Player ] -> [ right Player ]\n+ [ right Player ] -> [ left Player ]";
    let pace = "[ Gem | no Player ] -> [ > Gem | ] again";
    for (source, status, kind) in [
        (game("", "random [ Gem ] -> [ ]", "p.g"), "unknown", "chance"),
        (game("realtime_interval 1", EAT, "p.g"), "unknown", "real-time"),
        (game("", flicker, "p.g"), "unknown", "endless-rules"),
        (game("", &format!("{flicker}\n{EAT}"), "p\n.\ng"), "solved", "endless-rules"),
        (game("", &format!("horizontal {pace}"), "p..\n.g."), "unknown", "endless-rules"),
    ] {
        let report = gridplan("solve - --json --confirm", &source).json().remove(0);
        let found = ["status", "reason_kind", "lower_bound"].map(|field| report[field].clone());
        assert_eq!(found, [json!(status), json!(kind), json!(0)], "{source}");
        assert_eq!(report["confirmation"]["second_search"], Value::Null, "{source}");
        let review = gridplan("review - --plan u --json --time-limit 5", &source);
        assert_eq!(review.json()[0]["distances"].as_array().unwrap()[0], Value::Null, "{source}");
    }
    let checked = gridplan("check - --plan r", &game("", flicker, "p.g"));
    assert!(checked.out.contains("line 15, column 1: the rules here never come to rest"));
}

#[test]
fn a_fault_names_its_line_and_offers_no_legend() {
    let report = gridplan("solve - --json", &game("", "[ Plyer ] -> [ ]", "p.g")).json().remove(0);
    let found = ["error_kind", "line", "column", "guess"].map(|field| report[field].clone());
    assert_eq!(found, [json!("unknown-name"), json!(15), json!(3), Value::Null]);
}
