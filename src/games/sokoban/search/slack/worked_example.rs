//! Confirms the numbers of the board that docs/solving.md works through.

use super::SlackBound;
use super::prices::{PUSH, Prices};
use crate::games::sokoban::Sokoban;
use crate::games::sokoban::search::tables::{SearchDirection::Forward, SokobanTables};
use crate::games::walk::{Walk, generate::pushes};
use crate::grid::Dir;
use crate::testing::{Truth, brute_force};
use crate::toolkits::rules::Metric;
use crate::toolkits::search::{Bounds, Search, Strategy};
use crate::toolkits::text::Text;
use std::rc::Rc;

const BOARD: &str = "\
########
#      #
#      #
#@$$ ..#
#      #
########
";

#[test]
fn the_worked_board_has_the_numbers_that_the_manual_gives() {
    assert!(include_str!("../../../../../docs/solving.md").contains(BOARD));
    let level: Sokoban = Text::parse(BOARD).unwrap();
    let tables = Rc::new(SokobanTables::new(&level, 1 << 20));
    let prices = Prices::new(&tables, Forward).unwrap();
    // Rows and columns count from 1, as in the manual.
    let at =
        |row: usize, column: usize| tables.floor.square(level.grid().cell(row - 1, column - 1));
    let (a, b, near, far) = (at(4, 3), at(4, 4), at(4, 6), at(4, 7));

    let distances = |square| tables.distances(Forward).row(square, Dir::Left);
    assert_eq!([distances(a), distances(b)], [[3, 4], [2, 3]]);
    assert_eq!(level.lower_bound(Metric::Pushes, 1 << 20), 6);

    let in_pushes = |quarters: i32| f64::from(quarters) / f64::from(PUSH);
    let potential = |square: u32| prices.potentials[square as usize][Dir::Left as usize];
    let potentials = [a, b, at(3, 4), near, far].map(|it| potential(it).map(in_pushes));
    assert_eq!(potentials, [3.5, 2.5, 3.5, 0.5, -0.5].map(Some));
    // A box that ends on a goal adds no slack, so its potential there is minus that goal's price.
    assert_eq!([near, far].map(|goal| prices.rest(goal, Dir::Left)), [0, 0]);
    assert_eq!(prices.constant(&tables, &tables.start).map(in_pushes), Some(6.0));

    let slack = |square, dir: Dir| prices.slack(square, dir.opposite()).map(|it| it / PUSH);
    for square in [a, b] {
        let slacks = [Dir::Right, Dir::Up, Dir::Down].map(|dir| slack(square, dir));
        assert_eq!(slacks, [Some(0), Some(2), None]);
    }
    assert_eq!(slack(at(3, 4), Dir::Down), Some(0));
    let first_pushes = pushes(&level).into_iter().map(|(steps, _)| steps[steps.len() - 1]);
    assert_eq!(first_pushes.collect::<Vec<_>>(), [Dir::Up, Dir::Down, Dir::Up, Dir::Down]);

    let mut bound = SlackBound::whole(tables.clone(), Forward).unwrap();
    let mut bounds = Bounds::new();
    while bound.work(&mut bounds) {}
    assert_eq!(bounds.lower, 8);
    assert_eq!(brute_force(&level, Metric::Pushes, 1_000_000), Some(Truth::Optimum(8)));
}
