//! `gridplan explore`.

use super::{CORNER, gridplan, run};
use serde_json::json;

#[test]
fn a_horizon_gets_a_plan_a_clash_or_a_core() {
    let solved = gridplan("explore - --horizon 4 --json", CORNER);
    assert_eq!((solved.code, solved.column("cost")), (0, json!([4])));

    let forbidding = ["explore", "-", "--horizon", "4", "--json", "--forbid", "a push off r4c3"];
    let clash = run(&forbidding, CORNER);
    let choices = json!([[{ "name": "a push off r4c3", "holds": false }]]);
    assert_eq!((clash.code, clash.column("clash")), (1, choices));

    let refuted = gridplan("explore - --horizon 3 --solver splr --json", CORNER);
    assert_eq!((refuted.code, refuted.column("status")), (1, json!(["refuted"])));
    assert_eq!(refuted.json()[0]["core"]["pieces"], json!(["the box on r4c3"]));
}

#[test]
fn the_text_has_shares_clauses_and_a_timeline() {
    let text =
        gridplan("explore - --horizon 4 --shares --timeline --step 2 --cell r4c4", CORNER).out;
    for part in ["\nReachability ", "[a box on r4c4 after step 2]", "Step 4: push r3c5 up\n"] {
        assert!(text.contains(part), "{part} in {text}");
    }
    let steps = gridplan("explore - --horizon 1 --encoding parallel", CORNER).out;
    assert!(steps.starts_with("No plan within 1 of this encoding's steps."), "{steps}");
}

#[test]
fn what_cannot_be_asked_is_an_error() {
    for (arguments, words) in [
        ("", "explore needs a horizon"),
        (" --horizon 4 --force nothing", "\"nothing\" is no move or fact of this formula"),
        (" --horizon 4 --step 1 --cell 3,4", "such as r3c4"),
        (" --horizon 4 --step 5", "step 5 is beyond this formula, which has 4"),
        (" --horizon 99999999 --memory-limit 64", "too large to explore in 64 MB"),
    ] {
        let refused = gridplan(&format!("explore -{arguments}"), CORNER);
        assert!(refused.code == 2 && refused.err.contains(words), "{arguments}: {}", refused.err);
    }
}
