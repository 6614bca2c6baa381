//! Playing a level that carries its own rules.

use super::*;
use crate::services::collections::parse;
use crate::testing::garden;

const FALLING: &str = "[ Pot ] -> [ down Pot ] again";
const DRIFTING: &str = "right [ stationary Player ] [ Pot ] -> [ Player ] [ > Pot ]";

fn opened(options: &str, rules: &str, level: &str) -> Box<dyn Play> {
    open(&parse(Game::Puzzlescript, &garden(options, rules, level)).unwrap())
}

fn press(play: &mut dyn Play, keys: &str) {
    for key in keys.chars() {
        match Dir::ALL.into_iter().find(|dir| dir.letter() == key) {
            Some(dir) => play.input(arrow(dir)),
            None if key == 't' => play.tick(),
            None => play.input(Input::Confirm),
        };
    }
}

fn row(play: &dyn Play) -> String {
    play.rows_in_words().remove(0)
}

/// The names of the cells that show `time` seconds after the last move.
fn shown(play: &dyn Play, time: f32) -> Vec<String> {
    let mosaic = play.frame(time).0.mosaic.unwrap();
    let name = |glyph| mosaic.faces.iter().find(|it| it.glyph == glyph).unwrap().name.clone();
    mosaic.cells.items().iter().copied().map(name).collect()
}

#[test]
fn cells_are_drawn_and_named_by_their_objects() {
    let mut play = opened("", "", "POM.O");
    let told = play.input(arrow(Dir::Right)).words;
    assert_eq!(row(&*play), "Row 1: background, player, pot on mat, background, pot.");
    assert!(told.ends_with("At row 1, column 3: pot on mat."), "{told}");
    let faces = play.frame(9.0).0.mosaic.unwrap().faces;
    let pixels = &faces.iter().find(|face| face.name == "pot on mat").unwrap().pixels;
    assert_eq!([pixels[0], pixels[6], pixels[12]], [0x2b3a42, 0x8f4426, 0xc8693f]);
    assert_eq!(play.manner().unwrap().aim, "To win: every pot on mat.");
}

#[test]
fn a_tap_steps_towards_its_cell_and_one_on_the_player_acts() {
    for (options, expected) in [("", "xdr"), ("noaction", "dr")] {
        let mut play = opened(options, "", "P..O/..../...M");
        for spot in [at(0, 0), at(2, 1), at(1, 3)] {
            play.input(Input::Tap { at: spot });
        }
        assert_eq!(plan(&*play).unwrap(), expected);
    }
}

#[test]
fn again_turns_show_one_by_one_at_their_interval() {
    let mut play = opened("again_interval 0.5", FALLING, "P#O/.#./.#./M#.");
    press(&mut *play, "x");
    let pot = |time| shown(&*play, time).iter().position(|name| name == "pot").unwrap() / 3;
    assert_eq!((play.seconds(), [0.1, 0.6, 1.1].map(pot)), (1.0, [1, 2, 3]));
}

#[test]
fn messages_come_at_the_start_after_their_rule_and_at_the_win() {
    let rule = "[ action Player ] -> message Knock.";
    let mut play = opened("", rule, "message Hello.//P.OM//message Bye.");
    let mut said = vec![play.standing().messages];
    for key in ["x", "r", "r"] {
        press(&mut *play, key);
        said.push(play.standing().messages);
    }
    assert_eq!(said, [vec!["Hello."], vec!["Knock."], vec![], vec!["Bye."]]);
}

#[test]
fn the_view_flicks_or_follows_and_stays_where_the_player_vanished() {
    let vanishing = "[ action Player ] -> [ ]";
    let mut flicking = opened("flickscreen 3x1", vanishing, ".P..O");
    press(&mut *flicking, "rr");
    assert_eq!(row(&*flicking), "Row 1: player, pot, nothing.");
    assert_eq!(flicking.standing().focus, at(0, 0));
    press(&mut *flicking, "x");
    assert_eq!(row(&*flicking), "Row 1: background, pot, nothing.");

    let mut zooming = opened("zoomscreen 3x9", "", "P..O#");
    assert_eq!(row(&*zooming), "Row 1: player, background 2 times.");
    press(&mut *zooming, "rr");
    assert_eq!(row(&*zooming), "Row 1: background, player, pot.");
}

#[test]
fn ticks_are_undone_with_their_move_and_idle_ones_are_not_kept() {
    let new = || opened("realtime_interval 0.1", DRIFTING, "O...#/P...M");
    let mut play = new();
    press(&mut *play, "trttttrt");
    assert_eq!(play.save().history, "t;rtt;r;");
    let mut later = new();
    assert!(later.restore(&[], &play.save()));
    assert_eq!(later.text(), play.text());
    later.undo();
    later.undo();
    assert_eq!(plan(&*later).unwrap(), "t");
}

#[test]
fn an_endless_turn_is_refused_in_words() {
    let flicker = "[ Player no Mat ] -> [ Player action Mat ] again/\
                   [ Player stationary Mat ] -> [ Player ] again";
    let mut play = opened("", flicker, "P.O");
    press(&mut *play, "r");
    assert_eq!(play.standing().moves, 0);
    assert!(play.standing().refusal.contains("without end"));
}

#[test]
fn a_restart_is_offered_the_last_checkpoint() {
    let mut play = opened("", "late [ Player Mat ] -> checkpoint", "PM..O#");
    let checkpoint_after = |key| (press(&mut *play, key), play.standing().checkpoint).1;
    assert_eq!(["r", "r", "r"].map(checkpoint_after), [None, Some(1), Some(1)]);
}

#[test]
fn any_way_through_a_long_history_leads_to_the_position_of_its_plan() {
    let level = garden("", "", "......./.O.O.../...P.O./.O...../......M");
    let level = parse(Game::Puzzlescript, &level).unwrap();
    let (mut play, mut random) = (open(&level), ChaCha8Rng::seed_from_u64(5));
    let mut longest = 0;
    for _ in 0..3000 {
        match random.random_range(0..400) {
            0 => play.restart(),
            1..4 => play.seek(random.random_range(0..=play.standing().length)),
            4..100 => play.undo(),
            key => press(&mut *play, ["u", "d", "l", "r"][key % 4]),
        }
        longest = longest.max(play.standing().moves);
        let expected = level.after(&plan(&*play).unwrap()).unwrap();
        assert_eq!(play.text(), crate::services::collections::to_text(&expected));
    }
    assert!(longest > 64);
}

#[test]
fn retracing_a_line_leaves_the_rest_of_it_to_redo() {
    let mut play = opened("", "", "P....O#M");
    press(&mut *play, "rrrl");
    play.restart();
    press(&mut *play, "rr");
    play.redo();
    play.redo();
    assert_eq!(plan(&*play).unwrap(), "rrrl");
}

#[test]
fn only_the_key_that_a_hint_showed_makes_a_hinted_game() {
    let mut play = opened("", "", ".P.OM");
    assert_eq!(play.hint("rr").unwrap(), "press right");
    press(&mut *play, "l");
    assert_eq!(play.standing().origin, Origin::Player);
    play.undo();
    press(&mut *play, "r");
    assert_eq!(play.standing().origin, Origin::Hint);
}
