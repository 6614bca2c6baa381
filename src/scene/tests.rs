use super::*;
use crate::games::sokoban::Sokoban;
use crate::games::{Game, game_type};
use crate::testing::RandomLevel;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn sketch(rows: &str) -> Sketch {
    Sketch { rows: rows.split('|').map(String::from).collect(), ..Sketch::default() }
}

#[test]
fn a_title_stays_text_in_svg() {
    let level = Sokoban::random(&mut ChaCha8Rng::seed_from_u64(1)).into();
    let svg = svg(&level, "</title><script>&\0");
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;&amp; </title>"));
    assert_eq!(svg.matches("<g ").count(), svg.matches("</g>").count());
}

#[test]
fn every_game_draws_any_sketch() {
    for &game in Game::ALL {
        for rows in ["", "é@@|p7$*#z| ", "#"] {
            let scene = game_type!(game, G => G::stage(&sketch(rows)));
            assert!(svg::document(&scene, "", "").ends_with("</svg>\n"));
        }
    }
}

#[test]
fn a_board_reads_row_by_row() {
    let rows = words::rows::<Sokoban>(&sketch(" ####|#@$ .#| ####"));
    assert_eq!(rows[0], "Row 1: outside, wall 4 times, outside.");
    assert_eq!(rows[1], "Row 2: wall, you, box, floor, goal, wall.");
}

#[test]
fn no_two_letters_look_alike() {
    let names: std::collections::HashSet<String> = ('A'..='Z').map(Emblem::words).collect();
    assert_eq!(names.len(), 26);
}
