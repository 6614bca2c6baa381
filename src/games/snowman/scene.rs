//! Snowman as a scene and in words.

use super::{Ground as Terrain, LARGE, MEDIUM, SMALL, SNOWMAN, Snowman, art};
use crate::games::walk::Walk;
use crate::grid::Dir;
use crate::toolkits::scene::{Depict, Ground, PLAYER_GLYPH, Role, Scene, Sketch, Spot, Sprite};

fn balls(glyph: char) -> Option<u8> {
    matches!(glyph, '1'..='7').then(|| glyph as u8 - b'0')
}

impl Depict for Snowman {
    fn sketch(&self) -> Sketch {
        Sketch::of(self.grid(), |cell| {
            let tile = self.grid()[cell];
            match (tile.ground, cell == self.player()) {
                (Terrain::Wall, _) => '#',
                (Terrain::Outside, _) => 'x',
                (Terrain::Snow, true) => 'p',
                (Terrain::Snow, false) => '.',
                (Terrain::Grass, true) => 'q',
                (Terrain::Grass, false) if tile.balls == 0 => '\'',
                (Terrain::Grass, false) => char::from(b'0' + tile.balls),
            }
        })
    }

    fn cleared(glyph: char) -> char {
        if matches!(glyph, '#' | 'x') { glyph } else { '\'' }
    }

    fn covered(under: char, piece: char) -> char {
        match (balls(under), balls(piece), piece) {
            (Some(pile), ball, _) => char::from(b'0' + (pile | ball.unwrap_or(0))),
            (.., PLAYER_GLYPH) if under == '.' => 'p',
            (.., PLAYER_GLYPH) => 'q',
            _ => piece,
        }
    }

    fn stage(sketch: &Sketch) -> Scene {
        let grid = sketch.grid();
        let ground = grid.map(|glyph| match glyph {
            '#' => Ground::Wall,
            'x' | ' ' => Ground::Void,
            '.' | 'p' => Ground::Special,
            _ => Ground::Floor,
        });
        let sprite = |cell| match grid[cell] {
            'p' | 'q' => {
                Some(Sprite::new(Role::Actor, art::child, Dir::Down as u8, Spot::of(&grid, cell)))
            }
            glyph => {
                Some(Sprite::new(Role::Piece, art::balls, balls(glyph)?, Spot::of(&grid, cell)))
            }
        };
        Scene::new(ground, art::ground, grid.cells().filter_map(sprite).collect())
    }

    fn words(glyph: char) -> String {
        match (glyph, balls(glyph)) {
            (_, Some(SNOWMAN)) => "snowman".into(),
            (_, Some(balls)) => {
                let sizes = [(SMALL, "small ball"), (MEDIUM, "medium ball"), (LARGE, "large ball")];
                let present = sizes.into_iter().filter(|(size, _)| balls & size != 0);
                present.map(|(_, name)| name).collect::<Vec<_>>().join(" on a ")
            }
            ('#', _) => "hedge".into(),
            ('.', _) => "snow".into(),
            ('p', _) => "you on snow".into(),
            ('q', _) => "you on grass".into(),
            _ => "grass".into(),
        }
    }
}
