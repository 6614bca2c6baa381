//! Sokoban as a scene and in words.

use super::{Sokoban, art};
use crate::games::walk::Walk;
use crate::grid::Dir;
use crate::toolkits::scene::{Depict, Ground, Role, Scene, Sketch, Spot, Sprite};

impl Depict for Sokoban {
    fn sketch(&self) -> Sketch {
        Sketch::of(self.grid(), |cell| self.grid()[cell].glyph(cell == self.player()))
    }

    fn cleared(glyph: char) -> char {
        match glyph {
            '$' | '@' => ' ',
            '*' | '+' => '.',
            _ => glyph,
        }
    }

    fn covered(under: char, piece: char) -> char {
        match (under, piece) {
            ('.', '$') => '*',
            ('.', _) => '+',
            (' ', _) => piece,
            _ => under,
        }
    }

    fn stage(sketch: &Sketch) -> Scene {
        let grid = sketch.grid();
        let mut ground = Sketch::rooms(&grid, |glyph| matches!(glyph, '@' | '+'));
        let mut sprites = Vec::new();
        for cell in grid.cells() {
            let (glyph, spot) = (grid[cell], Spot::of(&grid, cell));
            match glyph {
                '.' | '*' | '+' => ground[cell] = Ground::Special,
                '$' => ground[cell] = Ground::Floor,
                _ => {}
            }
            match glyph {
                '$' | '*' => sprites.push(Sprite::new(
                    Role::Piece,
                    art::wooden_crate,
                    u8::from(glyph == '*'),
                    spot,
                )),
                '@' | '+' => {
                    sprites.push(Sprite::new(Role::Actor, art::keeper, Dir::Down as u8, spot))
                }
                _ => {}
            }
        }
        Scene::new(ground, art::ground, sprites)
    }

    fn words(glyph: char) -> String {
        match glyph {
            '#' => "wall",
            '$' => "box",
            '*' => "box on a goal",
            '.' => "goal",
            '@' => "you",
            '+' => "you on a goal",
            _ => "floor",
        }
        .into()
    }
}
