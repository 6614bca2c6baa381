//! What the art is drawn with. A cell is 100 units across, and art is drawn around its centre.

use std::fmt;

/// A CSS colour.
pub type Colour = &'static str;

pub const CELL: f32 = 100.0;
pub const WHITE: Colour = "#fff";
pub const INK: Colour = "#2b2f3f";
pub const SHADOW: Colour = "#10142826";
pub const GLINT: Colour = "#ffffff59";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

impl Theme {
    pub fn pick(self, light: Colour, dark: Colour) -> Colour {
        match self {
            Theme::Light => light,
            Theme::Dark => dark,
        }
    }
}

/// An outline. It prints as SVG path data, which the canvas reads too, so both draw the same
/// geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Left, top, width and height; then the corners' radii, clockwise from the top left.
    Slab([i16; 4], [i16; 4]),
    /// The centre, and the radii across and down.
    Oval([i16; 4]),
    Path(&'static str),
}

pub const fn rect(x: i16, y: i16, width: i16, height: i16, radius: i16) -> Shape {
    Shape::Slab([x, y, width, height], [radius; 4])
}

pub const fn oval(x: i16, y: i16, across: i16, down: i16) -> Shape {
    Shape::Oval([x, y, across, down])
}

pub const fn circle(x: i16, y: i16, radius: i16) -> Shape {
    oval(x, y, radius, radius)
}

pub const WHOLE_CELL: Shape = rect(-50, -50, 100, 100, 0);

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Shape::Path(data) => f.write_str(data),
            Shape::Oval([x, y, rx, ry]) => {
                let (left, across) = (x - rx, 2 * rx);
                write!(f, "M{left} {y}a{rx} {ry} 0 1 0 {across} 0")?;
                write!(f, "a{rx} {ry} 0 1 0-{across} 0z")
            }
            Shape::Slab([x, y, w, h], [0, 0, 0, 0]) => write!(f, "M{x} {y}h{w}v{h}H{x}z"),
            Shape::Slab([x, y, w, h], [a, b, c, d]) => {
                let (right, bottom) = (x + w, y + h);
                write!(f, "M{} {y}H{}q{b} 0 {b} {b}", x + a, right - b)?;
                write!(f, "V{}q0 {c}-{c} {c}", bottom - c)?;
                write!(f, "H{}q-{d} 0-{d}-{d}V{}q0-{a} {a}-{a}z", x + d, y + a)
            }
        }
    }
}

/// Where a group of shapes goes, in the units of the group around it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub x: f32,
    pub y: f32,
    pub scale: f32,
    /// Clockwise, in degrees.
    pub turn: f32,
    pub opacity: f32,
}

impl Pose {
    pub const fn at(x: f32, y: f32) -> Pose {
        Pose { x, y, scale: 1.0, turn: 0.0, opacity: 1.0 }
    }

    pub const fn scaled(self, scale: f32) -> Pose {
        Pose { scale, ..self }
    }

    pub const fn turned(self, turn: f32) -> Pose {
        Pose { turn, ..self }
    }

    pub const fn faded(self, opacity: f32) -> Pose {
        Pose { opacity, ..self }
    }
}

pub trait Painter {
    fn fill(&mut self, shape: Shape, colour: Colour);
    /// Lines have round ends and corners.
    fn stroke(&mut self, shape: Shape, colour: Colour, width: f32);
    /// Bold text, centred on the origin.
    fn text(&mut self, text: &str, colour: Colour, size: f32);
    /// Covers the cell with a square of sharp pixels, each `0xRRGGBB`.
    fn bitmap(&mut self, pixels: &[u32]);
    fn posed(&mut self, pose: Pose, draw: &mut dyn FnMut(&mut dyn Painter));
}
