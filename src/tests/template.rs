//! A game with only rules, text and a picture is read, played, edited, solved and exported.

use crate::games::Game;
use crate::games::template::Template;
use crate::grid::Dir;
use crate::services::analysis::analyse;
use crate::services::collections::parse;
use crate::services::play;
use crate::services::studio::{self, Edit};
use crate::testing::{Truth, known_levels};
use crate::toolkits::budget::Budget;
use crate::toolkits::controls::Input;
use crate::toolkits::rules::Metric;
use crate::toolkits::scene::Spot;
use crate::toolkits::search::{INFINITE, Optimum, optimum};
use crate::{Collection, Engine, ErrorKind, ExportOptions, Format, Options, Puzzle, Status};

const LEVEL: &str = "######\n#o& o#\n# ## #\n#   o#\n######\n";

#[test]
fn it_is_told_from_the_other_games() {
    let set = Collection::read(&format!("One\n\n{LEVEL}\n#####\n#@$.#\n#####\n\n#R R#\n")).unwrap();
    let games: Vec<_> = set.entries.iter().map(|it| it.puzzle.as_ref().unwrap().game()).collect();
    assert_eq!(games, ["template", "sokoban", "puzznic"]);
    assert_eq!(Collection::read(&set.to_string()).unwrap(), set);
}

#[test]
fn plain_search_proves_its_optimum() {
    let report = Puzzle::read(LEVEL).unwrap().solve(&Options::default()).unwrap();
    assert_eq!((report.status, report.plan.as_deref()), (Status::Optimal, Some("lrrrdd")));
    let shut = Puzzle::read("######\n#& #o#\n######").unwrap();
    assert_eq!(shut.solve(&Options::default()).unwrap().status, Status::Unsolvable);
}

#[test]
fn plain_search_agrees_with_brute_force() {
    for (level, truth) in known_levels::<Template>(1, 60, Metric::Moves) {
        let found = match optimum(&level, Metric::Moves, INFINITE, u64::MAX) {
            Optimum::Plan { cost, .. } => Truth::Optimum(cost),
            Optimum::Unsolvable => Truth::Unsolvable,
            Optimum::AtLeast(bound) => panic!("it stopped at {bound}"),
        };
        assert_eq!(found, truth, "{level:?}");
    }
}

#[test]
fn it_is_played_with_keys_and_gives_hints() {
    let mut game = play::open(&parse(Game::Template, LEVEL).unwrap());
    assert_eq!(game.hint("l").as_deref(), Some("play l"));
    for dir in "lrrrdd".chars().filter_map(Dir::from_letter) {
        game.input(Input::Arrow { dir, shift: false });
    }
    assert!(game.standing().won);
    assert_eq!(game.rows_in_words()[3], "Row 4: wall, floor 3 times, player, wall.");
}

#[test]
fn it_is_drawn_in_the_editor() {
    let paint = |text: &str, brush, column| {
        let at = Spot { row: 1, column };
        studio::edit(Game::Template, text, Edit::Paint { brush, at, after: None })
    };
    let text = paint(&paint(&studio::blank(Game::Template, None), '#', 2), 'o', 3);
    assert_eq!(text, "######\n#&#oo#\n#    #\n######\n");
    assert_eq!(studio::survey(Game::Template, &text).playable, Some(text));
}

#[test]
fn its_shortest_plans_are_counted() {
    let level = parse(Game::Template, "#####\n#&  #\n#  o#\n#####\n").unwrap();
    let analysis = analyse(&level, "rrd", &Budget::new(None, 64), &mut |_| {}).unwrap();
    assert_eq!(analysis.shortest_plans.exact(), Some(3));
}

#[test]
fn it_has_a_picture_and_a_link_and_says_what_it_lacks() {
    let puzzle = Puzzle::read(LEVEL).unwrap();
    let export = |format| puzzle.export(format, "", &ExportOptions::default());
    assert!(export(Format::Svg).unwrap()[0].text.contains("coin"));
    assert_eq!(Puzzle::read(&export(Format::Link).unwrap()[0].text).unwrap(), puzzle);
    assert_eq!(export(Format::Pddl).unwrap_err().kind(), ErrorKind::Options);
    let sat = Options { engine: Engine::Sat, ..Options::default() };
    assert!(puzzle.solve(&sat).unwrap_err().to_string().starts_with("template has no SAT engine"));
    let made = crate::generate(&crate::GenerateOptions::new("template", 5, 5));
    assert_eq!(made.err().unwrap().to_string(), "template has no climb method");
}
