//! Painting a level's map with the characters of its legend. The rest of its source stays as it is.

use super::language::lines::Scanner;
use super::language::program::ObjectId;
use super::language::{Script, levels};
use super::{Puzzlescript, legend, picture};
use crate::grid::Grid;
use crate::toolkits::editing::{Draft, Editable, Fault};
use crate::toolkits::scene::Face;
use crate::toolkits::text::ended;
use crate::toolkits::text::limits::MAX_SIDE;

/// A map can be found with these in place of a head that has a fault.
const BARE_HEAD: &str = "objects\nlegend\nsounds\ncollisionlayers\nrules\nwinconditions\nlevels\n";

/// A painted map is a level, and no longer the position that these comments describe.
const POSITION_LABELS: [&str; 2] = ["(Position: ", "(Checkpoint: "];

/// The rows of the first map in `level`, and what stands before and after them. Comments among the
/// rows go below.
fn map_in(level: &str) -> (Vec<Vec<char>>, [String; 2]) {
    let text = BARE_HEAD.to_owned() + level;
    let mut scanner = Scanner::new(&text);
    let (mut rows, mut context, mut is_open) = (Vec::new(), [String::new(), String::new()], true);
    let _ = scanner.head();
    while let Ok(Some(line)) = scanner.line() {
        let is_message = levels::is_message(&line);
        is_open &= rows.is_empty() || !is_message && !line.is_blank();
        let mut rest: Vec<char> = line.raw.chars().collect();
        if let Some(row) = levels::row(&line).filter(|_| is_open && !is_message) {
            let glyphs: Vec<char> = row.text.chars().map(|it| it.to_ascii_uppercase()).collect();
            rest.drain(row.place.column - 1..row.place.column - 1 + glyphs.len());
            rows.push(glyphs);
            if rest.iter().all(|it| it.is_whitespace()) {
                continue;
            }
        }
        if !POSITION_LABELS.iter().any(|label| line.raw.starts_with(label)) {
            context[usize::from(!rows.is_empty())].extend(rest.into_iter().chain(['\n']));
        }
    }
    (rows, context)
}

/// The face of each character of the legend, over the background that the map gives it.
fn faces(script: &Script, cells: &Grid<char>) -> Vec<Face> {
    let glyphs = legend::glyphs(script);
    let layer = |object: &ObjectId| script.object(*object).layer;
    let ground_of = |objects: &[ObjectId]| {
        objects.iter().copied().find(|it| layer(it) == layer(&script.background))
    };
    let by_column = (0..cells.width())
        .flat_map(|column| (0..cells.height()).map(move |row| cells[cells.cell(row, column)]));
    let mut drawn = by_column.filter_map(|glyph| glyphs.iter().find(|it| it.0 == glyph));
    let ground = drawn.find_map(|it| ground_of(it.1)).unwrap_or(script.background);
    let face = |&(glyph, objects): &(char, &[ObjectId])| {
        let mut stack = objects.to_vec();
        stack.extend(ground_of(objects).is_none().then_some(ground));
        stack.sort_by_key(layer);
        picture::face(script, glyph, &stack)
    };
    glyphs.iter().map(face).collect()
}

fn commonest(glyphs: impl Iterator<Item = char>) -> char {
    let mut glyphs: Vec<char> = glyphs.collect();
    glyphs.sort_unstable();
    glyphs.chunk_by(char::eq).max_by_key(|run| run.len()).map_or(Puzzlescript::FLOOR, |run| run[0])
}

impl Editable for Puzzlescript {
    const BLANK: &'static str = include_str!("blank.txt");
    const FLOOR: char = '.';
    const TIP: &'static str = "Each brush is a character of the legend. Mix makes another.";

    /// An empty room, with the walls and the floor of the level in `text`.
    fn blank_after(text: &str) -> String {
        const WIDTH: usize = 8;
        const HEIGHT: usize = 7;
        let (draft, [rules, heading, _]) = (Self::draft(text), Self::parts(text));
        let (old, floor) = (&draft.cells, Self::floor(&draft));
        let edge = old.cells().filter(|&cell| old.neighbours(cell).count() < 4);
        let wall = commonest(edge.map(|cell| old[cell]));
        let cells = Grid::from_fn(WIDTH, HEIGHT, |row, column| {
            if row % (HEIGHT - 1) == 0 || column % (WIDTH - 1) == 0 { wall } else { floor }
        });
        format!("{rules}{heading}\n{}", ended(Draft::new(cells).rows()))
    }

    /// The last heading counts, since the rules may be anything while they are being typed.
    fn parts(text: &str) -> [&str; 3] {
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        let is_heading = |line: &&str| {
            line.split('(').next().is_some_and(|it| it.trim().eq_ignore_ascii_case("levels"))
        };
        let Some(heading) = lines.iter().rposition(is_heading).filter(|&index| index > 0) else {
            return [text, "", ""];
        };
        let is_rule = |index: usize| lines.get(index).is_some_and(|it| it.trim().starts_with('='));
        let last = heading + usize::from(is_rule(heading + 1));
        let first = heading - usize::from(last > heading && heading > 1 && is_rule(heading - 1));
        let offset = |count: usize| lines[..count].iter().map(|line| line.len()).sum::<usize>();
        let (start, end) = (offset(first) - 1, offset(last + 1));
        [&text[..start], &text[start..end], &text[end..]]
    }

    fn layers(text: &str) -> Vec<Vec<Face>> {
        let Some(script) = legend::script(text) else { return Vec::new() };
        let mut layers = vec![Vec::new(); script.layers];
        for (id, object) in (1..).zip(&script.objects) {
            layers[object.layer].push(picture::face(&script, Self::FLOOR, &[id]));
        }
        layers.retain(|objects| !objects.is_empty());
        layers
    }

    fn mixed(text: &str, objects: &[String]) -> Option<(String, char)> {
        legend::with_glyph_for(text, objects)
    }

    /// Letters are held as capitals. A short row is padded as the language pads it.
    fn draft(text: &str) -> Draft {
        let [rules, heading, level] = Self::parts(text);
        let (rows, [before, after]) = map_in(level);
        let width = rows.first().map_or(1, Vec::len).min(MAX_SIDE);
        let cells = Grid::from_fn(width, rows.len().clamp(1, MAX_SIDE), |row, column| {
            rows.get(row).map_or(Self::FLOOR, |row| row[column.min(row.len() - 1)])
        });
        let faces = legend::script(text).map(|it| faces(&it, &cells)).unwrap_or_default();
        Draft { context: [format!("{rules}{heading}{before}"), after], faces, ..Draft::new(cells) }
    }

    fn text(draft: &Draft) -> String {
        let [before, after] = &draft.context;
        format!("{before}{}{after}", ended(draft.rows()))
    }

    fn floor(draft: &Draft) -> char {
        let script = legend::script(&draft.context[0]);
        let bare = script.and_then(|script| legend::glyph_for(&script, &[]));
        bare.unwrap_or_else(|| commonest(draft.cells.items().iter().copied()))
    }

    fn brushes(draft: &Draft) -> Vec<(char, String)> {
        draft.faces.iter().map(|face| (face.glyph, face.name.clone())).collect()
    }

    fn flaws(&self, _: &Draft) -> Vec<Fault> {
        let warnings = self.script().warnings.iter();
        warnings
            .map(|it| Fault { line: it.place.map(|at| at.line), ..Fault::new(&it.cause, None) })
            .collect()
    }
}
