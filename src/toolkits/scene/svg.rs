//! The painter that writes SVG.

use std::fmt::Write;

use super::mosaic::{Run, runs};
use super::painter::{CELL, Colour, Painter, Pose, Shape, Theme};
use super::{Scene, Window};

const PIXELS_PER_CELL: usize = 48;
/// The length of a colour without transparency.
const SOLID: usize = "#rrggbb".len();

struct Svg(String);

/// `scene` as a whole SVG file, with `words` as its description.
pub fn document(scene: &Scene, title: &str, words: &str) -> String {
    let (columns, rows) = (scene.ground.width(), scene.ground.height());
    let mut svg = Svg(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" \
         viewBox=\"0 0 {} {}\" role=\"img\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<desc>{}</desc>\n",
        columns * PIXELS_PER_CELL,
        rows * PIXELS_PER_CELL,
        columns as f32 * CELL,
        rows as f32 * CELL,
        escape(title),
        escape(words),
    ));
    let everything = Window { columns: 0..columns, rows: 0..rows };
    scene.paint(&mut svg, Theme::Light, &everything, &[]);
    svg.0 + "</svg>\n"
}

/// Text stays text: markup is escaped, and characters that XML forbids become spaces.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\0'..='\t' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

impl Svg {
    fn put(&mut self, text: std::fmt::Arguments) {
        self.0.write_fmt(text).expect("a string takes any text");
    }

    /// SVG 1.1 has no colours with transparency, so that part becomes an attribute of its own.
    fn colour(&mut self, attribute: &str, colour: Colour) {
        let (solid, alpha) = colour.split_at(colour.len().min(SOLID));
        self.put(format_args!(" {attribute}=\"{solid}\""));
        if let Ok(alpha) = u8::from_str_radix(alpha, 16) {
            let opacity = f32::from(alpha) / 255.0;
            self.put(format_args!(" {attribute}-opacity=\"{opacity:.2}\""));
        }
    }
}

impl Painter for Svg {
    fn fill(&mut self, shape: Shape, colour: Colour) {
        self.put(format_args!("<path d=\"{shape}\""));
        self.colour("fill", colour);
        if matches!(shape, Shape::Slab([_, _, 100, _], _)) && colour.len() <= SOLID {
            // At most sizes, smoothed edges would leave hairlines between cells.
            self.put(format_args!(" stroke=\"{colour}\" stroke-width=\"2\""));
        }
        self.0 += "/>";
    }

    fn stroke(&mut self, shape: Shape, colour: Colour, width: f32) {
        self.put(format_args!("<path d=\"{shape}\" fill=\"none\" stroke-width=\"{width}\""));
        self.colour("stroke", colour);
        self.0 += "/>";
    }

    fn text(&mut self, text: &str, colour: Colour, size: f32) {
        self.put(format_args!(
            "<text y=\"{}\" font-size=\"{size}\" font-family=\"sans-serif\" font-weight=\"bold\" \
             text-anchor=\"middle\"",
            size * 0.35
        ));
        self.colour("fill", colour);
        self.put(format_args!(">{}</text>", escape(text)));
    }

    fn bitmap(&mut self, pixels: &[u32]) {
        let (side, mut runs) = runs(pixels);
        self.put(format_args!(
            "<g shape-rendering=\"crispEdges\" transform=\"translate(-50 -50) scale({})\">",
            CELL / side.max(1) as f32
        ));
        runs.sort_by_key(|run| run.colour);
        for alike in runs.chunk_by(|a, b| a.colour == b.colour) {
            self.put(format_args!("<path fill=\"#{:06x}\" d=\"", alike[0].colour));
            for Run { row, columns, .. } in alike {
                self.put(format_args!("M{} {row}H{}v1H{0}z", columns.start, columns.end));
            }
            self.0 += "\"/>";
        }
        self.0 += "</g>";
    }

    fn posed(&mut self, pose: Pose, draw: &mut dyn FnMut(&mut dyn Painter)) {
        self.put(format_args!("<g transform=\"translate({} {})", pose.x, pose.y));
        if pose.scale != 1.0 || pose.turn != 0.0 {
            self.put(format_args!(" scale({}) rotate({})", pose.scale, pose.turn));
        }
        if pose.opacity != 1.0 {
            self.put(format_args!("\" opacity=\"{}", pose.opacity));
        }
        self.0 += "\">";
        draw(self);
        self.0 += "</g>\n";
    }
}
