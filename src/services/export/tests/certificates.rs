//! An outside checker accepts our certificates, and refuses damaged ones.

use super::outside::hardest;
use super::tools::Tool;
use crate::games::{Game, Level};
use crate::services::collections::parse;
use crate::services::export::File;
use crate::services::export::certificate::Certificate;
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::export::ExportError;
use crate::toolkits::rules::Metric;
use std::collections::HashSet;

fn certify(level: &Level, metric: Metric, horizon: Option<u32>) -> Result<Vec<File>, ExportError> {
    Certificate { level, title: "A title", metric, plan: None, horizon, memory_limit: None }.prove()
}

#[test]
fn dratify_accepts_a_refutation_in_every_game() {
    if !Tool::Dratify.is_installed() {
        return;
    }
    for game in Game::drawn() {
        for &metric in game.metrics() {
            for (level, best) in hardest(game, metric, 3, 14) {
                let files = certify(&level, metric, Some(best - 1)).unwrap();
                assert_eq!(Tool::Dratify.run(&files), "accepted\n", "{metric} {level:?}");
                assert_eq!(certify(&level, metric, Some(best)).unwrap_err().code(), "plan-exists");
            }
        }
    }
    let won = parse(Game::Sokoban, "####\n#@*#\n####").unwrap();
    assert_eq!(Tool::Dratify.run(&certify(&won, Metric::Pushes, None).unwrap()), "accepted\n");
}

#[test]
fn no_formula_has_an_empty_clause_or_repeats_a_literal() {
    let won = parse(Game::Sokoban, "####\n#@*#\n####").unwrap();
    let mut formulas = vec![certify(&won, Metric::Pushes, None).unwrap().remove(1).text];
    for game in Game::drawn() {
        let metric = game.metrics()[0];
        for (level, best) in hardest(game, metric, 3, 14) {
            for horizon in [0, best - 1] {
                formulas.push(certify(&level, metric, Some(horizon)).unwrap().remove(1).text);
            }
        }
    }
    assert!(formulas.iter().filter(|text| text.contains("cannot hold")).count() > 1);
    for text in formulas {
        let mut lines = text.lines().filter(|line| !line.starts_with('c'));
        let header: Vec<_> = lines.next().unwrap().split(' ').collect();
        assert_eq!(header[3], lines.clone().count().to_string());
        for line in lines {
            let words: Vec<_> = line.split(' ').collect();
            let distinct: HashSet<_> = words.iter().collect();
            assert!(words.len() > 1 && distinct.len() == words.len(), "{line}");
        }
    }
}

#[test]
fn dratify_refuses_a_damaged_proof() {
    if !Tool::Dratify.is_installed() {
        return;
    }
    let level = parse(Game::Plotting, "ABCA\nCADB\nBBAC\nDCAB\ng 3").unwrap();
    let [_, formula, proof] = &certify(&level, Metric::Shots, Some(5)).unwrap()[..] else {
        unreachable!()
    };
    let verdict = |lines: &[&str]| {
        Tool::Dratify.run(&[formula.clone(), File { text: lines.join("\n"), ..proof.clone() }])
    };
    let lines: Vec<&str> = proof.text.lines().collect();
    assert!(lines.len() > 20, "{}", lines.len());
    assert_eq!(verdict(&lines), "accepted\n");
    let (first, second) = lines.split_at(lines.len() / 2);
    for damaged in [&[first, &["0"]].concat(), second, first, &["0"]] {
        assert!(verdict(damaged).starts_with("refused"));
    }
}
