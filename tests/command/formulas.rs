//! Exported formulas: those that were released never change, and comments can name every variable.

use super::{CORNER, gridplan};
use std::collections::BTreeSet;

/// The literal and the meaning, if the line is a comment that names one.
fn named(line: &str) -> Option<(i32, &str)> {
    let (number, meaning) = line.strip_prefix("c ")?.split_once(' ')?;
    Some((number.parse().ok()?, meaning))
}

fn clauses(dimacs: &str) -> impl Iterator<Item = &str> {
    dimacs.lines().filter(|line| !line.starts_with('c'))
}

/// The checksum is of the names in dictionary order, and then of the clauses in their own.
#[test]
fn released_formulas_keep_their_clauses_and_names() {
    let golden = include_str!("../golden/formulas.tsv");
    assert!(golden.lines().count() >= 40);
    for (arguments, checksum) in golden.lines().map(|row| row.split_once('\t').unwrap()) {
        let dimacs = gridplan(&format!("export --to dimacs {arguments}"), "").out;
        let mut lines: Vec<&str> = dimacs.lines().filter(|line| named(line).is_some()).collect();
        lines.sort_unstable();
        lines.extend(clauses(&dimacs));
        let now = crc32fast::hash(lines.join("\n").as_bytes());
        assert_eq!(format!("{now:08x}"), checksum, "{arguments}");
    }
}

#[test]
fn all_names_adds_a_meaning_for_every_variable_and_nothing_else() {
    let plain = gridplan("export - --to dimacs --horizon 4", CORNER).out;
    let full = gridplan("export - --to dimacs --horizon 4 --all-names", CORNER).out;
    assert!(clauses(&plain).eq(clauses(&full)));
    let header = clauses(&full).next().unwrap();
    let variables: i32 = header.split(' ').nth(2).unwrap().parse().unwrap();
    let listed: BTreeSet<i32> = full.lines().filter_map(named).map(|it| it.0.abs()).collect();
    assert!(listed.into_iter().eq(1..=variables));
    assert!(full.contains("\nc a box on {cell}: Some box is on the cell.\n"));
    assert!(full.contains(" step 2: the player can walk to r") && !plain.contains("walk to r"));

    let refused = gridplan("export - --to svg --all-names", CORNER);
    assert!(refused.err.contains("--all-names has no effect on this format"));
}
