use crate::games::sokoban::Sokoban;
use crate::games::{Game, game_type};
use crate::testing::RandomLevel;
use crate::toolkits::scene::painter::{Colour, Painter, Pose, Shape, Theme};
use crate::toolkits::scene::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn sketch(rows: &str) -> Sketch {
    Sketch { rows: rows.split('|').map(String::from).collect(), ..Sketch::default() }
}

#[test]
fn a_title_stays_text_in_svg() {
    let level = Sokoban::random(&mut ChaCha8Rng::seed_from_u64(1));
    let svg = svg(&level, "</title><script>&\0");
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;&amp; </title>"));
    assert_eq!(svg.matches("<g ").count(), svg.matches("</g>").count());
}

/// Counts what is painted.
struct Count(usize);

impl Painter for Count {
    fn fill(&mut self, _: Shape, _: Colour) {
        self.0 += 1;
    }

    fn stroke(&mut self, _: Shape, _: Colour, _: f32) {
        self.0 += 1;
    }

    fn text(&mut self, _: &str, _: Colour, _: f32) {
        self.0 += 1;
    }

    fn bitmap(&mut self, _: &[u32]) {
        self.0 += 1;
    }

    fn posed(&mut self, _: Pose, draw: &mut dyn FnMut(&mut dyn Painter)) {
        draw(self);
    }
}

#[test]
fn every_game_draws_any_sketch() {
    for &game in Game::ALL {
        for rows in ["", "é@@|p7$*#z| ", "#"] {
            let scene = game_type!(game, G => G::stage(&sketch(rows)));
            let (rows, columns) = (0..scene.ground.height(), 0..scene.ground.width());
            let mut strokes = Count(0);
            scene.paint(&mut strokes, Theme::Dark, &Window { rows, columns }, &[]);
            assert!(strokes.0 > 0 || scene.ground.items() == [Ground::Void]);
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
fn a_bitmap_is_drawn_in_runs_that_end_with_their_row() {
    let (side, runs) = mosaic::runs(&[1, 1, 1, 2]);
    let runs: Vec<_> = runs.into_iter().map(|run| (run.colour, run.row, run.columns)).collect();
    assert_eq!((side, runs), (2, vec![(1, 0, 0..2), (1, 1, 0..1), (2, 1, 1..2)]));
}

#[test]
fn a_face_names_its_character() {
    let faces = vec![Face { glyph: '$', name: "cheese".into(), pixels: vec![0] }];
    let rows = words::rows::<Sokoban>(&Sketch { faces, ..sketch("#@$#") });
    assert_eq!(rows, ["Row 1: wall, you, cheese, wall."]);
}

#[test]
fn no_two_letters_look_alike() {
    let names: std::collections::HashSet<String> = ('A'..='Z').map(Emblem::words).collect();
    assert_eq!(names.len(), 26);
}

#[test]
fn every_mark_is_drawn_over_the_board() {
    let scene = Sokoban::stage(&sketch("###|#@#|###"));
    let shapes = |extra: &[Sprite]| {
        let mut count = Count(0);
        scene.paint(&mut count, Theme::Light, &Window { rows: 0..3, columns: 0..3 }, extra);
        count.0
    };
    use MarkKind::*;
    for kind in [Cursor, Held, Dot, Hit, Swap, Dead, Problem, Arrow(crate::grid::Dir::Up)] {
        let mark = |row| [Mark { kind, at: Spot { row, column: 1 } }.sprite()];
        assert!(shapes(&mark(1)) > shapes(&[]), "{kind:?}");
        assert_eq!(shapes(&mark(7)), shapes(&[]), "what is out of view costs nothing");
    }
}
