//! The painter that draws on a browser canvas, and what the page says about how to draw.

use crate::toolkits::scene::mosaic::{Run, runs};
use crate::toolkits::scene::painter::{CELL, Colour, Painter, Pose, Shape, Theme};
use crate::toolkits::scene::{Mark, Scene, Window};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::collections::HashMap;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, Path2d};

/// A board's size in cells, margin included.
#[derive(Serialize, Tsify)]
pub struct Frame {
    rows: usize,
    columns: usize,
    /// How many rows and columns lie above and left of the level's first cell.
    margin: usize,
}

impl Frame {
    pub fn of(scene: &Scene) -> Frame {
        Frame { rows: scene.ground.height(), columns: scene.ground.width(), margin: scene.margin }
    }
}

#[derive(Deserialize, Tsify)]
pub struct Look {
    theme: Theme,
    /// The size of a cell in the canvas's own pixels. A whole number leaves no seams.
    cell: u32,
    /// The first row and column of the frame that the canvas shows.
    top: usize,
    left: usize,
    pub marks: Vec<Mark>,
    /// Seconds since the last change; without it, any animation has ended.
    pub time: Option<f32>,
}

thread_local! {
    /// The art has few distinct shapes, so each is parsed once.
    static PATHS: RefCell<HashMap<Shape, Path2d>> = RefCell::default();
}

pub fn draw(canvas: &HtmlCanvasElement, scene: &Scene, look: &Look) -> Result<(), JsValue> {
    let context =
        canvas.get_context("2d")?.ok_or_else(|| JsError::new("the canvas cannot be drawn on"))?;
    let context: CanvasRenderingContext2d = context.unchecked_into();
    let cell = look.cell.max(1);
    let shown = |first: usize, pixels: u32| first..first + pixels.div_ceil(cell) as usize;
    let window = Window {
        rows: shown(look.top, canvas.height()),
        columns: shown(look.left, canvas.width()),
    };
    context.reset_transform()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    context.set_line_cap("round");
    context.set_line_join("round");
    context.set_text_align("center");
    let scale = f64::from(cell) / f64::from(CELL);
    context.scale(scale, scale)?;
    let marks: Vec<_> = look.marks.iter().map(Mark::sprite).collect();
    scene.paint(
        &mut Canvas { context, opacity: 1.0, cell: cell as usize },
        look.theme,
        &window,
        &marks,
    );
    Ok(())
}

struct Canvas {
    context: CanvasRenderingContext2d,
    opacity: f32,
    /// In the canvas's own pixels.
    cell: usize,
}

fn with_path(shape: Shape, draw: impl FnOnce(&Path2d)) {
    let parse =
        || Path2d::new_with_path_string(&shape.to_string()).expect_throw("any text makes a path");
    PATHS.with_borrow_mut(|paths| draw(paths.entry(shape).or_insert_with(parse)));
}

impl Painter for Canvas {
    fn fill(&mut self, shape: Shape, colour: Colour) {
        self.context.set_fill_style_str(colour);
        with_path(shape, |path| self.context.fill_with_path_2d(path));
    }

    fn stroke(&mut self, shape: Shape, colour: Colour, width: f32) {
        self.context.set_stroke_style_str(colour);
        self.context.set_line_width(width.into());
        with_path(shape, |path| self.context.stroke_with_path(path));
    }

    fn text(&mut self, text: &str, colour: Colour, size: f32) {
        self.context.set_fill_style_str(colour);
        self.context.set_font(&format!("bold {size}px sans-serif"));
        self.context
            .fill_text(text, 0.0, f64::from(size) * 0.35)
            .expect_throw("text can always be drawn");
    }

    fn bitmap(&mut self, pixels: &[u32]) {
        let ((side, runs), cell) = (runs(pixels), self.cell);
        // An edge that fell within one of the canvas's pixels would be smoothed into a seam.
        let edge = |index: usize| {
            (((index * cell + side / 2) / side) as f64 / cell as f64 - 0.5) * f64::from(CELL)
        };
        let mut last = None;
        for Run { colour, row, columns } in runs {
            if last.replace(colour) != Some(colour) {
                self.context.set_fill_style_str(&format!("#{colour:06x}"));
            }
            let (x, y) = (edge(columns.start), edge(row));
            self.context.fill_rect(x, y, edge(columns.end) - x, edge(row + 1) - y);
        }
    }

    fn posed(&mut self, pose: Pose, draw: &mut dyn FnMut(&mut dyn Painter)) {
        let (outer, scale) = (self.opacity, f64::from(pose.scale));
        self.context.save();
        self.context
            .transform(scale, 0.0, 0.0, scale, pose.x.into(), pose.y.into())
            .expect_throw("a plain transform");
        // The browser has the sines, which spares the first load their tables.
        if pose.turn != 0.0 {
            self.context.rotate(f64::from(pose.turn).to_radians()).expect_throw("a plain turn");
        }
        if pose.opacity != 1.0 {
            self.opacity *= pose.opacity;
            self.context.set_global_alpha(self.opacity.into());
        }
        draw(self);
        self.opacity = outer;
        self.context.restore();
    }
}
