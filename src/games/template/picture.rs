//! The picture. It is drawn from characters, so that the editor can show a board with faults too.

use super::Template;
use crate::toolkits::scene::painter::{Painter, Theme, WHOLE_CELL, circle};
use crate::toolkits::scene::{Art, Depict, Ground, Role, Scene, Sketch, Spot, Sprite, Tile};

impl Depict for Template {
    fn stage(sketch: &Sketch) -> Scene {
        let grid = sketch.grid();
        let sprite = |cell| {
            let (role, art): (Role, Art) = match grid[cell] {
                '&' => (Role::Actor, |p, _, _| p.fill(circle(0, 0, 34), "#3585f2")),
                'o' => (Role::Piece, |p, _, _| p.fill(circle(0, 0, 18), "#f7bd1b")),
                _ => return None,
            };
            Some(Sprite::new(role, art, 0, Spot::of(&grid, cell)))
        };
        let sprites = grid.cells().filter_map(sprite).collect();
        Scene::new(Sketch::rooms(&grid, |glyph| glyph == '&'), paint_ground, sprites)
    }
}

fn paint_ground(p: &mut dyn Painter, theme: Theme, tile: &Tile) {
    let is_wall = tile.ground == Ground::Wall;
    p.fill(WHOLE_CELL, if is_wall { "#5b687d" } else { theme.pick("#eef1f6", "#232838") });
}
