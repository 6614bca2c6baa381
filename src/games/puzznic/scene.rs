//! Puzznic as a scene and in words.

use super::{Puzznic, Tile, art};
use crate::toolkits::scene::{Depict, Emblem, Scene, Sketch};

impl Depict for Puzznic {
    fn sketch(&self) -> Sketch {
        Sketch::of(self.grid(), |cell| match self.grid()[cell] {
            Tile::Wall => '#',
            Tile::Empty => ' ',
            Tile::Block(pattern) => char::from(pattern),
        })
    }

    fn stage(sketch: &Sketch) -> Scene {
        let grid = sketch.grid();
        let ground = Sketch::rooms(&grid, |glyph| glyph.is_ascii_alphabetic());
        Scene::new(ground, art::ground, Emblem::sprites(&grid, art::gem))
    }

    fn words(glyph: char) -> String {
        if glyph == '#' { "wall".into() } else { Emblem::words(glyph) }
    }
}
