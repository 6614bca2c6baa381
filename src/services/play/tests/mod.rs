mod lines;
mod own_rules;
mod reverse;
mod snapshots;

use super::outcome::GameEvent;
use super::{Origin, Play, SavedGame, open};
use crate::games::Game;
use crate::games::Level;
use crate::games::plotting::Plotting;
use crate::games::puzznic;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban;
use crate::games::sokoban::Sokoban;
use crate::grid::{Dir, Grid};
use crate::testing::RandomLevel;
use crate::toolkits::controls::Input;
use crate::toolkits::controls::Presentation;
use crate::toolkits::scene::{MarkKind, Role, Sketch, Spot};
use crate::toolkits::symmetry::Orientation;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn glyphs(rows: &str) -> Grid<char> {
    Sketch { rows: rows.split('|').map(String::from).collect(), ..Sketch::default() }.grid()
}

fn sokoban(rows: &str) -> Box<dyn Play> {
    let grid = glyphs(rows);
    let tile = |&glyph: &char| sokoban::Tile {
        wall: glyph == '#',
        goal: glyph == '.',
        has_box: glyph == '$',
    };
    open(
        &Sokoban::new(grid.map(tile), grid.cells().find(|&cell| grid[cell] == '@').unwrap()).into(),
    )
}

fn puzznic(rows: &str) -> Box<dyn Play> {
    let tile = |&glyph: &char| match glyph {
        '#' => puzznic::Tile::Wall,
        ' ' => puzznic::Tile::Empty,
        letter => puzznic::Tile::Block(letter as u8),
    };
    open(&Puzznic::new(glyphs(rows).map(tile)).into())
}

fn plotting(rows: &str, goal: usize) -> Box<dyn Play> {
    let grid = glyphs(rows).map(|&glyph| (glyph != ' ').then_some(glyph as u8));
    open(&Plotting { grid, goal, hand: None, barred: Vec::new() }.into())
}

fn plan(play: &dyn Play) -> Option<String> {
    play.plan(play.standing().done)
}

fn at(row: i32, column: i32) -> Spot {
    Spot { row, column }
}

fn arrow(dir: Dir) -> Input {
    Input::Arrow { dir, shift: false }
}

fn drag(from: Spot, to: Spot) -> Input {
    Input::Drag { from, to, dir: Dir::Right }
}

fn without_tree(history: &str, done: usize) -> SavedGame {
    SavedGame { history: history.to_owned(), done, tree: String::new() }
}

const ROOM: &str = "######|#@   #|# $  #|#   .#|######";

#[test]
fn a_restart_can_be_undone_and_redone() {
    let mut play = sokoban(ROOM);
    play.input(arrow(Dir::Down));
    play.input(arrow(Dir::Right));
    play.restart();
    play.restart();
    assert_eq!(plan(&*play).unwrap(), "");
    play.undo();
    assert_eq!(plan(&*play).unwrap(), "dR");
    play.redo();
    assert_eq!((play.standing().moves, play.save().history.as_str()), (0, "d;r;restart;"));
}

#[test]
fn a_refused_move_keeps_what_can_be_redone() {
    let mut play = sokoban(ROOM);
    play.input(arrow(Dir::Down));
    play.undo();
    assert_eq!(play.input(arrow(Dir::Up)).words, "Blocked: a wall is in the way.");
    play.redo();
    assert_eq!(plan(&*play).unwrap(), "d");
}

#[test]
fn a_tap_walks_round_boxes_in_one_turn() {
    let mut play = sokoban(ROOM);
    assert_eq!(play.input(Input::Tap { at: at(3, 2) }).words, "You are at row 4, column 3.");
    assert_eq!(plan(&*play).unwrap(), "ddr");
    play.undo();
    assert_eq!(play.standing().moves, 0);
}

#[test]
fn a_dragged_box_goes_round_corners_in_the_fewest_pushes() {
    let mut play = sokoban(ROOM);
    assert_eq!(play.input(drag(at(2, 2), at(2, 5))).words, "Blocked: it cannot be pushed there.");
    assert_eq!(play.standing().refusal, "it cannot be pushed there");
    play.input(drag(at(2, 2), at(3, 4)));
    assert_eq!(
        (play.standing().won, play.standing().pushes, play.standing().refusal.as_str()),
        (true, 3, "")
    );
}

#[test]
fn dead_cells_are_those_no_box_returns_from() {
    let dead: Vec<Spot> = sokoban(ROOM).dead_marks().iter().map(|mark| mark.at).collect();
    assert_eq!(dead, [at(1, 1), at(1, 2), at(1, 3), at(1, 4), at(2, 1), at(3, 1)]);
}

#[test]
fn a_hint_runs_to_the_first_push() {
    assert_eq!(sokoban(ROOM).hint("dRRurD").unwrap(), "go down, push right");
}

const LEDGE: &str = "######|#R   #|## #R#|######";

#[test]
fn a_dragged_gem_stops_where_it_falls() {
    let mut play = puzznic(LEDGE);
    assert_eq!(play.input(drag(at(1, 1), at(1, 4))).words, "Moved to row 2, column 3. 1 gem fell.");
    assert_eq!(plan(&*play).unwrap(), "r2c2R");
}

#[test]
fn a_cascade_is_shown_in_its_true_order() {
    let mut play = puzznic("####|#R #|## #|##R#|####");
    play.input(Input::Arrow { dir: Dir::Right, shift: true });
    let mut seen: Vec<(i32, i32, bool)> = (0..100)
        .flat_map(|tick| play.frame(play.seconds() * tick as f32 / 100.0).0.sprites)
        .filter(|sprite| sprite.role == Role::Piece && sprite.spot.row < 3)
        .map(|sprite| {
            (sprite.pose.x.round() as i32, sprite.pose.y.round() as i32, sprite.pose.scale < 1.0)
        })
        .collect();
    seen.dedup();
    assert!(seen.is_sorted(), "across, then down, then gone: {seen:?}");
    assert!(seen.iter().all(|&(x, y, fading)| (y == 100 || x == 200) && (y == 200 || !fading)));
    assert_eq!((seen[0], seen[seen.len() - 1]), ((100, 100, false), (200, 200, true)));
}

#[test]
fn a_shot_is_previewed_before_it_is_fired() {
    let mut play = plotting("RRG|GBB", 1);
    play.input(Input::Point { at: at(0, -1), from: None });
    let kinds: Vec<MarkKind> = play.frame(f32::INFINITY).1.iter().map(|mark| mark.kind).collect();
    assert_eq!(kinds, [MarkKind::Hit, MarkKind::Hit, MarkKind::Swap]);
    assert_eq!(play.standing().moves, 0);
}

#[test]
fn a_life_buys_a_wildcard_only_when_no_shot_is_left() {
    let mut play = plotting("R|G|B", 1);
    play.spend_life();
    assert_eq!(play.standing().lives_spent, 0);
    play.input(Input::Tap { at: at(2, -1) });
    assert!(play.standing().stuck && play.standing().can_spend_life);
    play.spend_life();
    play.input(Input::Tap { at: at(2, -1) });
    assert_eq!((play.standing().won, play.standing().lives_left, plan(&*play)), (true, 2, None));
}

#[test]
fn a_history_that_the_rules_refuse_is_not_restored() {
    let mut play = sokoban(ROOM);
    for (saved, done) in [("u;", 1), ("d;", 2), ("life;", 1), ("d?;", 1)] {
        assert!(!play.restore(&[], &without_tree(saved, done)), "{saved}");
    }
}

#[test]
fn any_input_leaves_a_history_that_restores_to_the_same_game() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..120 {
        let level: Level = match round % 4 {
            0 => Sokoban::random(&mut rng).into(),
            1 => Snowman::random(&mut rng).into(),
            2 => Puzznic::random(&mut rng).into(),
            _ => Plotting::random(&mut rng).into(),
        };
        let mut play = open(&level);
        for _ in 0..80 {
            let [from, to] = [(); 2].map(|()| at(rng.random_range(-2..7), rng.random_range(-2..8)));
            let dir = Dir::ALL[rng.random_range(0..4)];
            match rng.random_range(0..20) {
                0 => play.undo(),
                1 => drop(play.redo()),
                2 => play.restart(),
                3 => play.spend_life(),
                4 => drop(play.input(Input::Confirm)),
                5 => drop(play.input(Input::Point { at: to, from: Some(from) })),
                6..=8 => drop(play.input(Input::Tap { at: to })),
                9..=11 => drop(play.input(Input::Drag { from, to, dir })),
                12 => play.orient(Orientation::ALL[rng.random_range(0..8)]),
                14 => drop(play.input(Input::Inspect { at: to })),
                15 => play.step_by_push(rng.random()),
                13 => drop(play.input(Input::Cancel)),
                _ => drop(play.input(Input::Arrow { dir, shift: rng.random() })),
            }
            play.frame(play.seconds() * rng.random::<f32>());
        }
        play.orient(Orientation::UPRIGHT);
        let mut restored = open(&level);
        assert!(restored.restore(&[], &play.save()));
        assert_eq!(
            (restored.rows_in_words(), restored.save()),
            (play.rows_in_words(), play.save())
        );
        if let Some(plan) = plan(&*play) {
            let replay = level.replay(&plan).unwrap();
            assert_eq!((replay.moves, replay.won), (play.standing().moves, play.standing().won));
        }
    }
}

#[test]
fn a_plan_is_loaded_adopted_and_followed() {
    let level = crate::services::collections::parse(Game::Sokoban, "#######\n#@ $ .#\n#######");
    let mut game = super::open(&level.unwrap());
    game.load_plan("r*RR").unwrap();
    assert_eq!((game.standing().done, game.standing().length), (1, 3));
    assert_eq!(game.cell_in_words(Spot { row: 1, column: 2 }), "Row 2, column 3: you.");
    assert_eq!(game.rest_of("rRR", "r").as_deref(), Some("rr"));
    assert_eq!(game.rest_of("rRR", "l"), None);
    game.adopt("rRR", Origin::Solver).unwrap();
    assert!(game.standing().won && game.adopt("u", Origin::Solver).is_err());
}

#[test]
fn every_game_says_how_it_is_played() {
    for &game in Game::ALL {
        let help = crate::games::game_type!(game, G => <G as Presentation>::HELP);
        assert!(!help.keys.is_empty() && !help.touch.is_empty(), "{game}");
    }
}

fn marks(play: &dyn Play) -> Vec<(MarkKind, Spot)> {
    play.frame(f32::INFINITY).1.iter().map(|mark| (mark.kind, mark.at)).collect()
}

#[test]
fn a_turned_board_takes_turned_input_and_writes_true_plans() {
    let mut play = sokoban(ROOM);
    play.input(arrow(Dir::Down));
    play.orient(Orientation::TURNED);
    assert_eq!(play.rows_in_words()[1], "Row 2: wall, floor, you, floor, wall.");
    assert_eq!(play.hint("RRurD").unwrap(), "push down");
    play.play_on("RRu").unwrap();
    play.input(arrow(Dir::Down));
    play.input(arrow(Dir::Left));
    assert_eq!((plan(&*play).unwrap().as_str(), play.standing().won), ("dRRurD", true));
    assert_eq!(play.save().history, "d;imported:r;r;u;r;d;");
    assert_eq!(play.text(), "######\n#    #\n#   @#\n#   *#\n######\n");
    let [level, shown] = play.as_shown("dRRurD").unwrap();
    assert_eq!((level.lines().nth(1), shown.as_str()), (Some("#  @#"), "lDDrdL"));
}

#[test]
fn an_attempt_knows_whose_moves_it_has_until_they_are_taken_back() {
    let mut play = sokoban(ROOM);
    assert_eq!(play.hint_piece("dRRurD").unwrap(), "move the box at row 3, column 3");
    play.input(arrow(Dir::Down));
    assert_eq!(play.standing().origin, Origin::Player);
    play.hint("RRurD");
    play.input(arrow(Dir::Right));
    assert_eq!(play.standing().origin, Origin::Hint);
    play.adopt("dRRur", Origin::Solver).unwrap();
    play.input(arrow(Dir::Down));

    let mut later = sokoban(ROOM);
    assert!(later.restore(&[], &play.save()));
    let origins = [(); 5].map(|()| (later.standing().origin, later.undo()).0);
    assert_eq!(
        origins,
        [Origin::Solver, Origin::Solver, Origin::Player, Origin::Hint, Origin::Player]
    );
}

#[test]
fn a_hint_in_plotting_names_the_block_to_hit() {
    let words = plotting("RRG|GBB", 1).hint_piece("c3").unwrap();
    assert_eq!(words, "aim for the green triangle at row 1, column 3");
}

#[test]
fn undo_leads_back_into_an_earlier_game() {
    let mut play = sokoban(ROOM);
    assert!(play.restore(&["d;r;".into()], &without_tree("r;r;", 1)));
    assert_eq!(plan(&*play).unwrap(), "r");
    play.undo();
    play.undo();
    assert_eq!(plan(&*play).unwrap(), "dR");
}

#[test]
fn a_held_piece_is_let_go_or_exchanged() {
    let pair = "#######|#@    #|#  $$ #|#  .. #|#######";
    let (first, second) = (Input::Tap { at: at(2, 3) }, Input::Tap { at: at(2, 4) });
    let releases: [fn(&mut dyn Play); 4] = [
        |play| drop(play.input(Input::Cancel)),
        |play| drop(play.input(Input::Tap { at: at(2, 4) })),
        |play| play.undo(),
        |play| play.restart(),
    ];
    for release in releases {
        let mut play = sokoban(pair);
        play.input(first);
        play.input(second);
        assert_eq!(marks(&*play).last(), Some(&(MarkKind::Held, at(2, 4))));
        release(&mut *play);
        assert_eq!(marks(&*play), []);
    }
}

#[test]
fn a_gem_slid_with_shift_keeps_the_cursor_and_is_not_held() {
    let mut play = puzznic("######|#R  R#|######");
    play.input(Input::Arrow { dir: Dir::Right, shift: true });
    assert_eq!(marks(&*play), [(MarkKind::Cursor, at(1, 2))]);
}

#[test]
fn a_plans_last_move_is_named_with_its_place() {
    let level = crate::services::collections::parse(Game::Sokoban, "#######\n#@ $ .#\n#######");
    let last = super::hint::last_move(&level.unwrap(), "rR").unwrap();
    assert_eq!(
        (&last.words[..], last.at, last.dir),
        ("push right from row 2, column 4", at(1, 3), Dir::Right)
    );
}

fn press(play: &mut dyn Play, letters: &str) {
    for letter in letters.chars() {
        play.input(arrow(Dir::ALL.into_iter().find(|dir| dir.letter() == letter).unwrap()));
    }
}

#[test]
fn a_hint_that_is_not_followed_leaves_the_win_the_players_own() {
    let mut play = sokoban(ROOM);
    play.hint("dRRurD");
    press(&mut *play, "rdldrr");
    assert_eq!((play.standing().won, play.standing().origin), (true, Origin::Player));
}

#[test]
fn a_hinted_move_stays_one_until_a_restart() {
    let mut play = sokoban(ROOM);
    play.hint("dRRurD");
    press(&mut *play, "rldr");
    assert_eq!(play.standing().origin, Origin::Hint, "after another walk");
    play.undo();
    assert_eq!(play.standing().origin, Origin::Player, "while it is taken back");

    let mut later = sokoban(ROOM);
    assert!(later.restore(&[], &play.save()));
    later.orient(Orientation::TURNED);
    press(&mut *later, "d");
    assert_eq!(later.standing().origin, Origin::Hint, "restored, and on a turned board");

    press(&mut *play, "udr");
    assert_eq!(play.standing().origin, Origin::Hint, "played again");
    play.restart();
    press(&mut *play, "dr");
    assert_eq!(play.standing().origin, Origin::Player, "after a restart");
}

#[test]
fn an_outcome_has_events_that_need_no_reading() {
    let refused = sokoban(ROOM).input(arrow(Dir::Up)).events;
    assert_eq!(refused, [GameEvent::Refused { code: "wall-in-the-way" }]);
    let slid = puzznic(LEDGE).input(drag(at(1, 1), at(1, 4))).events;
    assert_eq!(slid, [GameEvent::Slid { to: at(1, 2) }, GameEvent::Fell { count: 1 }]);
}

#[test]
fn a_mirrored_board_of_gems_writes_true_plans() {
    let mut play = puzznic(LEDGE);
    play.orient(Orientation::MIRRORED);
    play.input(Input::Drag { from: at(1, 4), to: at(1, 3), dir: Dir::Left });
    play.orient(Orientation::TURNED);
    assert_eq!(plan(&*play).unwrap(), "r2c2R");
    assert_eq!(play.sketch_after("").unwrap().rows[1], "#   R#");
    assert_eq!(play.orientations().len(), 2);
    assert_eq!(play.view().orientation, Orientation::MIRRORED, "gems cannot fall sideways");
}

fn lit(play: &dyn Play, wanted: MarkKind) -> Vec<Spot> {
    marks(play).into_iter().filter(|(kind, _)| *kind == wanted).map(|(_, at)| at).collect()
}

#[test]
fn a_touched_box_shows_its_reach_and_a_touched_goal_its_boxes() {
    let mut play = sokoban("########|#@ $  .#|# #### #|#$    .#|########");
    let held = play.input(Input::Tap { at: at(1, 3) });
    assert_eq!(held.words, "Picked up. It can reach 3 cells.");
    assert_eq!(lit(&*play, MarkKind::Reach), [at(1, 4), at(1, 5), at(1, 6)]);
    play.input(Input::Cancel);
    assert_eq!(play.input(Input::Tap { at: at(1, 6) }).words, "1 box can be brought here.");
    assert_eq!((lit(&*play, MarkKind::Able), play.standing().moves), (vec![at(1, 3)], 0));
    play.input(arrow(Dir::Right));
    assert_eq!(marks(&*play), []);
    play.input(Input::Inspect { at: at(1, 3) });
    assert_eq!((lit(&*play, MarkKind::Reach).len(), play.standing().pushes), (3, 0));
}

#[test]
fn a_game_with_fixed_rules_has_no_clock() {
    let mut play = sokoban("#@$ .#");
    assert_eq!((play.manner(), play.tick().events), (None, Vec::new()));
    assert_eq!(play.standing().moves, 0);
}
