//! Boards as pictures and as words. Each game's art is drawn once, for the canvas and for SVG
//! alike.

mod emblem;
#[cfg(any(test, target_arch = "wasm32"))]
mod marks;
pub mod mosaic;
pub mod painter;
pub mod person;
mod sketch;
mod svg;
mod tile;
pub mod words;

pub use emblem::Emblem;
#[cfg(any(test, target_arch = "wasm32"))]
pub use marks::{Mark, MarkKind, bearing};
pub use mosaic::Face;
pub use sketch::Sketch;
pub use tile::{Ground, Tile};

use crate::grid::{Cell, Dir, Grid};
use crate::toolkits::text::Text;
use mosaic::Mosaic;
use painter::{CELL, Painter, Pose, Theme};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// It stands for the player of any game, in [`Depict::covered`].
pub const PLAYER_GLYPH: char = '@';

/// How a game looks and reads.
pub trait Depict: Text {
    /// Lays out any sketch, whether or not it is a valid level. A game with no art of its own is
    /// drawn from the sketch's faces.
    fn stage(sketch: &Sketch) -> Scene {
        let cells = sketch.grid();
        let plain = Scene::new(cells.map(|_| Ground::Floor), |_, _, _| {}, Vec::new());
        Scene { mosaic: Some(Mosaic { cells, faces: sketch.faces.clone() }), ..plain }
    }

    fn sketch(&self) -> Sketch {
        Sketch { rows: self.to_text().lines().map(String::from).collect(), ..Sketch::default() }
    }

    /// A character of a sketch, once its pieces and the player are gone.
    fn cleared(glyph: char) -> char {
        if glyph.is_ascii_alphabetic() { ' ' } else { glyph }
    }

    /// The character for `under` with `piece` put on it, which may be [`PLAYER_GLYPH`].
    fn covered(_under: char, piece: char) -> char {
        piece
    }

    /// What one character of a sketch stands for, unless it has a face.
    fn words(glyph: char) -> String {
        let known = Self::SYMBOLS.iter().find(|known| known.0 == glyph);
        known.map_or_else(|| glyph.to_string(), |known| known.1.to_owned())
    }
}

/// A level as an SVG file.
pub fn svg<G: Depict>(level: &G, title: &str) -> String {
    let sketch = level.sketch();
    svg::document(&G::stage(&sketch), title, &words::rows::<G>(&sketch).join("\n"))
}

/// A row and a column of the level, from 0. The margin above and to the left is -1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Spot {
    pub row: i32,
    pub column: i32,
}

impl Spot {
    pub fn of<T>(grid: &Grid<T>, cell: Cell) -> Spot {
        Spot { row: grid.row(cell) as i32, column: grid.column(cell) as i32 }
    }

    pub fn cell<T>(self, grid: &Grid<T>) -> Option<Cell> {
        grid.find(usize::try_from(self.row).ok()?, usize::try_from(self.column).ok()?)
    }

    /// The next spot in `dir`, or this one at the edge of `grid`.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn step<T>(self, grid: &Grid<T>, dir: Dir) -> Spot {
        self.cell(grid)
            .and_then(|cell| grid.step(cell, dir))
            .map_or(self, |cell| Spot::of(grid, cell))
    }

    pub fn pose(self) -> Pose {
        Pose::at(self.column as f32 * CELL, self.row as f32 * CELL)
    }
}

/// Draws one variant of a thing around the origin.
pub type Art = fn(&mut dyn Painter, Theme, u8);

pub type GroundArt = fn(&mut dyn Painter, Theme, &Tile);

/// What a sprite is. Later ones are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    #[cfg(any(test, target_arch = "wasm32"))]
    Decoration,
    Piece,
    /// The player, or the piece that stands for the player.
    Actor,
    #[cfg(any(test, target_arch = "wasm32"))]
    Overlay,
}

#[derive(Clone, Copy, Debug)]
pub struct Sprite {
    pub role: Role,
    pub art: Art,
    pub variant: u8,
    pub spot: Spot,
    pub pose: Pose,
}

impl Sprite {
    pub fn new(role: Role, art: Art, variant: u8, spot: Spot) -> Sprite {
        Sprite { role, art, variant, spot, pose: spot.pose() }
    }

    /// The same sprite, at the same size, on another spot.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn moved(self, spot: Spot) -> Sprite {
        Sprite { spot, pose: spot.pose().scaled(self.pose.scale), ..self }
    }
}

/// The part of a scene that is drawn, in cells from its top left corner.
pub struct Window {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

#[derive(Clone)]
pub struct Scene {
    /// Includes the margin.
    pub ground: Grid<Ground>,
    /// How many rows and columns of `ground` lie above and left of the level.
    pub margin: usize,
    pub paint_ground: GroundArt,
    /// It is drawn in place of the ground.
    pub mosaic: Option<Mosaic>,
    pub sprites: Vec<Sprite>,
}

impl Scene {
    pub fn new(ground: Grid<Ground>, paint_ground: GroundArt, sprites: Vec<Sprite>) -> Scene {
        Scene { ground, margin: 0, paint_ground, mosaic: None, sprites }
    }

    /// Draws the cells in `window` so that its top left corner is at the origin, with
    /// `extra` sprites among its own.
    pub fn paint(&self, p: &mut dyn Painter, theme: Theme, window: &Window, extra: &[Sprite]) {
        let centre = |first: usize| (0.5 + self.margin as f32 - first as f32) * CELL;
        p.posed(Pose::at(centre(window.columns.start), centre(window.rows.start)), &mut |p| {
            self.paint_tiles(p, theme, window);
            let shown = |sprite: &&Sprite| self.shows(window, sprite.spot);
            let mut sprites: Vec<&Sprite> =
                self.sprites.iter().chain(extra).filter(shown).collect();
            sprites.sort_by_key(|sprite| (sprite.role, sprite.pose.y as i32));
            for sprite in sprites {
                p.posed(sprite.pose, &mut |p| (sprite.art)(p, theme, sprite.variant));
            }
        });
    }

    fn shows(&self, window: &Window, spot: Spot) -> bool {
        let within = |range: &Range<usize>, index: i32| {
            usize::try_from(index + self.margin as i32).is_ok_and(|index| range.contains(&index))
        };
        within(&window.rows, spot.row) && within(&window.columns, spot.column)
    }

    fn paint_tiles(&self, p: &mut dyn Painter, theme: Theme, window: &Window) {
        let grid = &self.ground;
        let places = window
            .rows
            .clone()
            .flat_map(|row| window.columns.clone().map(move |column| (row, column)));
        for (row, column) in places {
            let Some(cell) = grid.find(row, column).filter(|&cell| grid[cell] != Ground::Void)
            else {
                continue;
            };
            let beside = [Dir::Up, Dir::Right, Dir::Down, Dir::Left]
                .map(|dir| grid.step(cell, dir).map_or(Ground::Void, |next| grid[next]));
            let tile = Tile { ground: grid[cell], beside, row, column };
            let offset = |index: usize| (index as f32 - self.margin as f32) * CELL;
            p.posed(Pose::at(offset(column), offset(row)), &mut |p| match &self.mosaic {
                Some(mosaic) => mosaic.paint(p, cell),
                None => (self.paint_ground)(p, theme, &tile),
            });
        }
    }
}
