//! Boards in words, for screen readers and for an SVG's description.

use super::{Depict, Face, Ground, Sketch, Spot};

#[cfg(any(test, target_arch = "wasm32"))]
pub fn place(spot: Spot) -> String {
    format!("row {}, column {}", spot.row + 1, spot.column + 1)
}

/// What a character is called among `faces`, or else in the game.
pub fn name<G: Depict>(faces: &[Face], glyph: char) -> String {
    Face::find(faces, glyph).map_or_else(|| G::words(glyph), |face| face.name.clone())
}

/// Each cell's name.
fn names<G: Depict>(sketch: &Sketch) -> impl Fn(Spot) -> String {
    let (grid, scene) = (sketch.grid(), G::stage(sketch));
    move |spot| {
        let margin = scene.margin as i32;
        let ground =
            Spot { row: spot.row + margin, column: spot.column + margin }.cell(&scene.ground);
        match (spot.cell(&grid), ground) {
            (Some(cell), Some(ground)) if scene.ground[ground] != Ground::Void => {
                name::<G>(&sketch.faces, grid[cell])
            }
            _ => "outside".to_string(),
        }
    }
}

/// "Row 2, column 3: box on a goal."
#[cfg(any(test, target_arch = "wasm32"))]
pub fn cell<G: Depict>(sketch: &Sketch, spot: Spot) -> String {
    format!("R{}: {}.", &place(spot)[1..], names::<G>(sketch)(spot))
}

/// A sentence for each row, with runs of one thing counted: "Row 1: wall, floor 3 times, wall."
pub fn rows<G: Depict>(sketch: &Sketch) -> Vec<String> {
    let (grid, name) = (sketch.grid(), names::<G>(sketch));
    let sentence = |row: usize| {
        let spots = (0..grid.width()).map(|column| Spot::of(&grid, grid.cell(row, column)));
        let cells: Vec<String> = spots.map(&name).collect();
        let runs = cells.chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => run[0].clone(),
            length => format!("{} {length} times", run[0]),
        });
        format!("Row {}: {}.", row + 1, runs.collect::<Vec<_>>().join(", "))
    };
    (0..grid.height()).map(sentence).collect()
}
