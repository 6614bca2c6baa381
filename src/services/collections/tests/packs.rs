//! The packs in levels/ are whole, and their pars are proven again.

use std::collections::HashSet;

use super::*;
use crate::games::each_game;
use crate::toolkits::generation::interest::are_twins;
use crate::toolkits::generation::source::Generate;
use crate::toolkits::search::{Optimum, optimum};

fn check_packs(game: Game, texts: [&str; 2]) {
    let [first, second] = texts.map(|text| collection(text).entries);
    assert!(first.len() >= 30 && second.len() >= 20, "{game}");
    let (mut titles, mut outlines) = (HashSet::new(), Vec::new());
    for Entry { level, title, par, warnings, .. } in first.iter().chain(&second) {
        let (level, par) = (level.as_ref().unwrap(), par.expect(title));
        assert!(
            level.game() == game
                && warnings.is_empty()
                && !title.is_empty()
                && titles.insert(title),
            "{title}"
        );
        each_game!(level, level => {
            let Optimum::Plan { cost, steps } = optimum(level, par.metric, par.cost, 20_000_000)
            else {
                panic!("{title}: the par is not reached")
            };
            assert_eq!(cost, par.cost, "{title}: the par is beaten");
            assert!(crate::toolkits::plan::replay(level, &steps).unwrap().won, "{title}");
            let has_twin = outlines.iter().any(|other| are_twins(other, &level.outline()));
            assert!(!has_twin, "{title} has a twin");
            outlines.push(level.outline());
        });
    }
}

#[test]
fn sokoban_pars_are_proven() {
    let first = include_str!("../../../../levels/sokoban.sok");
    check_packs(Game::Sokoban, [first, include_str!("../../../../levels/sokoban-2.sok")]);
}

#[test]
fn snowman_pars_are_proven() {
    let first = include_str!("../../../../levels/snowman.txt");
    check_packs(Game::Snowman, [first, include_str!("../../../../levels/snowman-2.txt")]);
}

#[test]
fn puzznic_pars_are_proven() {
    let first = include_str!("../../../../levels/puzznic.txt");
    check_packs(Game::Puzznic, [first, include_str!("../../../../levels/puzznic-2.txt")]);
}

#[test]
fn plotting_pars_are_proven() {
    let first = include_str!("../../../../levels/plotting.txt");
    check_packs(Game::Plotting, [first, include_str!("../../../../levels/plotting-2.txt")]);
}
