//! Plotting as a scene and in words. Shots start in the margin, above and left of the blocks.

use super::{Plotting, Shot, art};
use crate::grid::Grid;
use crate::toolkits::scene::{Depict, Emblem, Ground, Role, Scene, Sketch, Spot, Sprite};

impl Shot {
    /// Where the shot starts.
    pub(super) fn lane(self) -> Spot {
        match self {
            Shot::Row(row) => Spot { row: row as i32, column: -1 },
            Shot::Column(column) => Spot { row: -1, column: column as i32 },
        }
    }
}

impl Depict for Plotting {
    fn sketch(&self) -> Sketch {
        Sketch {
            actor: self.hand.map(char::from),
            margin_walls: self.barred.iter().map(|shot| shot.lane()).collect(),
            ..Sketch::of(&self.grid, |cell| self.grid[cell].map_or(' ', char::from))
        }
    }

    fn stage(sketch: &Sketch) -> Scene {
        let grid = sketch.grid();
        let (width, height) = (grid.width(), grid.height());
        let ground = Grid::from_fn(width + 2, height + 2, |row, column| match (row, column) {
            (0, 0) => Ground::Void,
            _ if row > height || column > width => Ground::Wall,
            (0, _) | (_, 0) => {
                let lane = Spot { row: row as i32 - 1, column: column as i32 - 1 };
                if sketch.margin_walls.contains(&lane) { Ground::Wall } else { Ground::Special }
            }
            _ => Ground::Floor,
        });
        let corner = Spot { row: -1, column: -1 };
        let mut hand = match sketch.actor.and_then(Emblem::letter) {
            Some(letter) => Sprite::new(Role::Actor, art::block, letter, corner),
            None => Sprite::new(Role::Actor, art::wildcard, 0, corner),
        };
        hand.pose.scale = 0.8;
        let mut sprites = Emblem::sprites(&grid, art::block);
        sprites.push(hand);
        Scene { margin: 1, ..Scene::new(ground, art::ground, sprites) }
    }

    fn words(glyph: char) -> String {
        Emblem::words(glyph)
    }
}
