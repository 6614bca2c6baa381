//! Each game's brushes, resizing and turning, and the marks on faulty drawings.

use super::*;
use crate::games::puzzlescript::Puzzlescript;
use crate::services::solve::{Engine, Options, solve_inline};
use crate::testing::garden;
use crate::toolkits::plan::Replay;
use proptest::prelude::*;

fn spot(row: i32, column: i32) -> Spot {
    Spot { row, column }
}

fn painted(game: Game, text: &str, dabs: &[(char, i32, i32)]) -> String {
    dabs.iter().fold(text.to_owned(), |text, &(brush, row, column)| {
        edit(game, &text, Edit::Paint { brush, at: spot(row, column), after: None })
    })
}

fn resized(game: Game, text: &str, width: usize, height: usize) -> String {
    edit(game, text, Edit::Resize { width, height })
}

fn marks(game: Game, text: &str) -> Vec<(i32, i32)> {
    survey(game, text)
        .faults
        .iter()
        .filter_map(|fault| fault.at)
        .map(|at| (at.row, at.column))
        .collect()
}

#[test]
fn a_new_level_has_no_fault() {
    for &game in Game::ALL {
        let survey = survey(game, &blank(game, None));
        assert_eq!(
            (survey.faults, survey.playable.as_deref()),
            (vec![], Some(blank(game, None).as_str())),
            "{game}"
        );
    }
}

#[test]
fn sokoban_goals_lie_under_pieces_and_the_player_moves() {
    let dabs = [('.', 1, 1), ('$', 1, 2), ('.', 1, 2), ('.', 1, 3), ('@', 1, 3)];
    assert_eq!(painted(Game::Sokoban, "#####\n#@  #\n#####\n", &dabs), "#####\n#.*+#\n#####\n");
}

#[test]
fn snowman_balls_stack_as_the_rules_allow() {
    let dabs = [('4', 0, 0), ('2', 0, 0), ('1', 0, 0), ('1', 0, 1), ('2', 0, 1), ('q', 0, 3)];
    assert_eq!(painted(Game::Snowman, "''q.\n", &dabs), "72'p\n");
    let again = [('2', 0, 0), ('1', 0, 1), ('1', 0, 2), ('1', 0, 3)];
    assert_eq!(painted(Game::Snowman, "6357\n", &again), "6357\n", "a second dab changes nothing");
}

#[test]
fn plotting_takes_paint_in_its_margin() {
    let text = painted(
        Game::Plotting,
        "RG\nRR\ng 1\n",
        &[('#', -1, 1), ('#', 0, -1), ('G', -1, -1), ('#', 0, 0)],
    );
    assert_eq!(text, "   #\n RG#\n RR#\n####\ng 1\nblocked r1 c2\nhand G\n");
    assert_eq!(
        resized(Game::Plotting, &text, 1, 3),
        "  #\n .#\n R#\n R#\n###\ng 1\nblocked r2\nhand G\n"
    );
    let erased = painted(Game::Plotting, &text, &[(' ', -1, 1), (' ', 0, -1), (' ', -1, -1)]);
    assert_eq!(
        edit(Game::Plotting, &erased, Edit::Goal { blocks: 2 }),
        "   #\n RG#\n RR#\n####\ng 2\n"
    );
}

#[test]
fn a_fast_stroke_leaves_no_gap() {
    let stroke = Edit::Paint { brush: '#', at: spot(0, 9), after: Some(spot(0, 0)) };
    assert_eq!(edit(Game::Puzznic, "R   -\n", stroke), "R####\n");
}

#[test]
fn resizing_keeps_a_room_closed() {
    let room = "####\n#@*#\n####\n";
    assert_eq!(resized(Game::Sokoban, room, 5, 4), "#####\n#@* #\n#   #\n#####\n");
    assert_eq!(resized(Game::Sokoban, &resized(Game::Sokoban, room, 9, 7), 4, 3), room);
    assert_eq!(
        resized(Game::Puzznic, "#####\n#R R#\n#####\n", 5, 4),
        "#####\n#   #\n#R R#\n#####\n"
    );
}

#[test]
fn every_allowed_turn_keeps_the_optimum() {
    let levels = [
        (Game::Sokoban, "######\n#@   #\n# $  #\n#   .#\n######\n"),
        (Game::Snowman, "#######\n#'''''#\n#q1.'4#\n#''''1#\n#'''''#\n#######\n"),
        (Game::Puzznic, "######\n#R   #\n###  #\n####R#\n######\n"),
    ];
    for (game, text) in levels {
        let options = Options { engine: Engine::Search, ..Options::default() };
        let optimum = |text: &str| {
            solve_inline(&collections::parse(game, text).unwrap(), &options).unwrap().cost
        };
        assert!(optimum(text).is_some());
        for &turn in Turn::ALL {
            let turned = edit(game, text, Edit::Turn { turn });
            assert_eq!(turned != text, survey(game, text).turns.contains(&turn), "{game} {turn:?}");
            assert_eq!(optimum(&turned), optimum(text), "{game} {turn:?}");
        }
    }
    assert_eq!(
        edit(Game::Sokoban, "@$.\n###\n", Edit::Turn { turn: Turn::Rotate }),
        "#@\n#$\n#.\n"
    );
}

#[test]
fn faults_are_marked_on_their_cells() {
    assert_eq!(marks(Game::Sokoban, "#####\n#@$.#\n## ##\n"), [(2, 2)]);
    assert_eq!(marks(Game::Sokoban, "-\n  #####\n  #$@.#\n  #####\n"), [(2, 3)]);
    assert_eq!(marks(Game::Sokoban, "######\n#@#$.#\n######\n"), [(1, 3), (1, 4)]);
    assert_eq!(marks(Game::Snowman, "####\n#q1#\n####\n"), [(1, 2)]);
    assert_eq!(
        marks(Game::Puzznic, "#G   #\n# RRB#\n#G####\n"),
        [(1, 4), (0, 1), (1, 2), (1, 3), (2, 1)]
    );
    assert_eq!(marks(Game::Plotting, "   #\n .R#\n G.#\n####\ng 1\n"), [(0, 1)]);
}

fn any_edit() -> impl Strategy<Value = (usize, Spot, Option<(usize, usize)>)> {
    let at = (-2..9, -2..9).prop_map(|(row, column)| spot(row, column));
    (0..10usize, at, prop::option::weighted(0.2, (1..9usize, 1..9usize)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_text_keeps_the_size_of_any_drawing(
        game in 0..4usize,
        edits in prop::collection::vec(any_edit(), 1..30),
    ) {
        let game = Game::ALL[game];
        let mut text = blank(game, None);
        for (brush, at, size) in edits {
            let Survey { brushes, width, height, .. } = survey(game, &text);
            text = match size {
                Some((width, height)) => resized(game, &text, width, height),
                None => {
                    let glyph = brushes[brush % brushes.len()].glyph;
                    painted(game, &text, &[(glyph, at.row, at.column)])
                }
            };
            let after = survey(game, &text);
            let expected = size.unwrap_or((width, height));
            prop_assert_eq!((after.width, after.height), expected, "{}", text);
        }
    }

    #[test]
    fn any_text_can_be_edited(
        game in 0..4usize,
        text in "([#@$.*RGpqx1-4'|()é\t -]{0,9}\n|g 1\n|goal x\n|blocked r9\n){0,7}",
    ) {
        let game = Game::ALL[game];
        let brush = survey(game, &text).brushes[2].glyph;
        let survey = survey(game, &painted(game, &resized(game, &text, 3, 3), &[(brush, 1, 1)]));
        prop_assert!(survey.playable.is_some() || !survey.faults.is_empty());
    }
}

#[test]
fn lines_rectangles_floods_and_stamps_paint_what_they_cover() {
    let room = "######\n#@   #\n#  # #\n#    #\n######\n";
    let spot = |row, column| Spot { row, column };
    let drawn = |shape, brush, to| {
        edit(Game::Sokoban, room, Edit::Shape { shape, brush, from: spot(1, 2), to })
            .replace('\n', "|")
    };
    assert_eq!(drawn(Shape::Line, '$', spot(3, 4)), "######|#@$  #|#  $ #|#   $#|######|");
    assert_eq!(drawn(Shape::Frame, '.', spot(3, 4)), "######|#@...#|# .#.#|# ...#|######|");
    assert_eq!(drawn(Shape::Block, '#', spot(9999, 3)), "######|#@## #|# ## #|# ## #|######|");
    assert_eq!(drawn(Shape::Flood, '.', spot(1, 2)), "######|#@...#|#..#.#|#....#|######|");
    assert_eq!(drawn(Shape::Flood, '@', spot(1, 2)), "######|# @  #|#  # #|#    #|######|");
    let stamp = Edit::Stamp { rows: vec!["* #".into(), "$.#".into()], at: spot(2, 4) };
    assert_eq!(edit(Game::Sokoban, room, stamp), "######\n#@   #\n#  #*\n#   $.\n######\n");
}

#[test]
fn a_missing_player_is_told_in_a_painters_words() {
    for (game, text) in [(Game::Sokoban, "####\n#$.#\n####"), (Game::Snowman, "###\n#7#\n###")] {
        let told = &survey(game, text).faults[0].cause;
        assert_eq!(told, "there is no player: choose that brush, and paint one");
    }
}

#[test]
fn the_offset_leads_from_a_level_to_its_drawing() {
    let offset = survey(Game::Sokoban, "-\n  #####\n  #@$.#\n  #####\n").offset;
    assert_eq!(offset, Spot { row: 1, column: 2 });
}

#[test]
fn a_solution_follows_its_level_through_turns_and_resizing() {
    let levels = [
        (Game::Sokoban, "######\n#@   #\n# $  #\n#   .#\n######\n"),
        (Game::Snowman, "#######\n#'''''#\n#q1.'4#\n#''''1#\n#'''''#\n#######\n"),
        (Game::Puzznic, "#######\n#     #\n#R    #\n###   #\n####R##\n#######\n"),
        (Game::Plotting, "...\nGRR\nGGR\ng 2\nblocked r1\n"),
    ];
    for (game, start) in levels {
        let level = |text: &str| collections::parse(game, text).unwrap();
        let options = Options { engine: Engine::Search, ..Options::default() };
        let mut plan = solve_inline(&level(start), &options).unwrap().plan.unwrap();
        let first = level(start).replay(&plan).unwrap();
        let mut text = start.to_owned();
        let Survey { width, height, .. } = survey(game, start);
        let resizes = [height + 2, height].map(|height| Edit::Resize { width, height });
        let turns = Turn::ALL.iter().chain(Turn::ALL).map(|&turn| Edit::Turn { turn });
        for change in resizes.into_iter().chain(turns) {
            plan = carry_plan(game, &text, change.clone(), &plan).unwrap();
            text = edit(game, &text, change.clone());
            assert_eq!(level(&text).replay(&plan), Ok(Replay { text: plan.clone(), ..first }));
        }
    }
}

#[test]
fn a_plan_turns_with_a_symmetrical_or_faulty_draft_and_ends_with_its_row() {
    let mirror = || Edit::Turn { turn: Turn::Mirror };
    let carried = carry_plan(Game::Puzznic, "#####\n#R R#\n#####\n", mirror(), "r2c2R");
    assert_eq!(carried.as_deref(), Some("r2c4L"));
    assert_eq!(carry_plan(Game::Sokoban, "@ $.\n", mirror(), "rRu").as_deref(), Some("llu"));
    let shrink = || Edit::Resize { width: 2, height: 1 };
    assert_eq!(carry_plan(Game::Plotting, "RG\nRR\ng 1\n", shrink(), "r2 c1").unwrap(), "r1 c1");
    assert_eq!(carry_plan(Game::Plotting, "RG\nRR\ng 1\n", shrink(), "r1"), None);
}

fn parts(text: &str) -> [&str; 3] {
    Puzzlescript::parts(text)
}

#[test]
fn painting_a_source_changes_its_map_and_keeps_all_else() {
    let text = garden("", "", "message Hi (there/p.o (a note)/(another)/..m//message Bye");
    let changed = painted(Game::Puzzlescript, &text, &[('#', 1, 0)]);
    assert_eq!(parts(&changed)[..2], parts(&text)[..2]);
    let level = "\nmessage Hi (there\nP.O\n#.M\n (a note)\n(another)\n\nmessage Bye\n";
    assert_eq!(parts(&changed)[2], level);
    let Survey { brushes, eraser, faults, .. } = survey(Game::Puzzlescript, &changed);
    let names: Vec<_> = brushes.into_iter().map(|brush| brush.name).collect();
    assert_eq!(names, ["hedge", "background", "player", "pot", "mat"]);
    assert_eq!((eraser, faults), ('.', Vec::new()));
}

#[test]
fn a_fault_in_the_rules_has_its_line_and_leaves_the_map_whole() {
    for broken in ["[ Pan ] -> [ ]", "(never closed"] {
        let text = garden("", broken, "P.O/..M");
        let Survey { faults, sketch, playable, .. } = survey(Game::Puzzlescript, &text);
        assert_eq!(text.lines().nth(faults[0].line.unwrap() - 1), Some(broken));
        assert_eq!((sketch.rows, playable), (vec!["P.O".into(), "..M".into()], None));
    }
    let fault = survey(Game::Puzzlescript, &garden("", "", "P.O/.ZM")).faults.remove(0);
    assert_eq!((fault.line, fault.at), (None, Some(Spot { row: 1, column: 1 })));
}

#[test]
fn a_mix_gets_a_character_unless_it_has_one() {
    let mix = |text: &str, names: [&str; 2]| Puzzlescript::mixed(text, &names.map(String::from));
    let text = garden("", "", "P.O/..M");
    let layers = Puzzlescript::layers(&text).into_iter();
    let layers: Vec<_> =
        layers.map(|all| Vec::from_iter(all.into_iter().map(|it| it.name))).collect();
    assert_eq!(layers, [&["background"][..], &["mat"], &["hedge", "player", "pot"]]);
    let (mixed, glyph) = mix(&text, ["mat", "pot"]).unwrap();
    assert_eq!(mixed, text.replace("M = Mat\n", "M = Mat\nA = mat and pot\n"));
    assert_eq!(mix(&mixed, ["pot", "mat"]), Some((mixed.clone(), glyph)));
    assert_eq!(mix(&text, ["background", "pot"]), Some((text.clone(), 'O')));
    assert_eq!(mix(&text, ["hedge", "pot"]), None);
}

#[test]
fn a_new_level_has_the_rules_and_the_walls_of_the_last() {
    let text = garden("noundo", "", "message Old/OOOO/OPMO/OOOO");
    let new = blank(Game::Puzzlescript, Some(&text));
    assert_eq!(parts(&new)[0], parts(&text)[0]);
    assert!(parts(&new)[2].starts_with("\nOOOOOOOO\nO......O\n"));
}

#[test]
fn any_cut_of_a_source_can_be_edited() {
    let text = garden("", "", "message é/P.é (c/d) O/..M");
    for (end, _) in text.char_indices() {
        assert_eq!(parts(&text[..end]).concat(), text[..end]);
        let drawn = painted(Game::Puzzlescript, &text[..end], &[('#', 0, 0)]);
        let survey = survey(Game::Puzzlescript, &drawn);
        assert!(survey.playable.is_some() || !survey.faults.is_empty());
    }
}
