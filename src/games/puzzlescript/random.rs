//! Small seeded random games. Their rules use every part of the language that needs no chance.

use super::Puzzlescript;
use crate::testing::RandomLevel;
use crate::toolkits::rules::Rules;
use crate::toolkits::text::Text;
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use std::collections::HashSet;

/// A level with more is passed over, since the interpreter must try them all.
const MOST_POSITIONS: usize = 150;

const OBJECTS: &str = "OBJECTS\nBackground .\nblack\nHero p\nblue\nTwin q\nred\nWall #\ngrey\n\
    a\nred\nb\nred\nc\ngreen\nd\ngreen\ne\nwhite\nf\nwhite\n\
    LEGEND\nPlayer = Hero or Twin\nCrate = a or b\nSolid = Crate or Wall\nMark = c or d\n\
    Loose = a or c or e\nPair = a and c\n* = a and c\n% = Hero and d\nSOUNDS\n\
    COLLISIONLAYERS\nBackground\nMark\nPlayer, Solid\ne, f\nRULES\n";

/// The names for each layer, which are objects up to the first property.
const LAYERS: [&[&str]; 3] = [
    &["c", "d", "Mark"],
    &["Hero", "Twin", "a", "a", "b", "Wall", "Player", "Player", "Crate"],
    &["e", "f"],
];

const PROPERTIES: [&str; 5] = ["Player", "Crate", "Solid", "Mark", "Loose"];

/// Rules that games are made of, so that most random games have something to play.
const STAPLES: [&str; 14] = [
    "[ > Player | Crate ] -> [ > Player | > Crate ]",
    "[ > Player | Crate ] -> [ > Player | > Crate ]",
    "[ > Crate | Crate ] -> [ > Crate | > Crate ]",
    "[ < Player | a ] -> [ < Player | < a ]",
    "[ left Player ] -> [ left Twin ]\n[ right Player ] -> [ right Hero ]",
    "late [ Player no e ] -> [ Player e ]",
    "late [ Player c ] -> [ Player ]",
    "late [ Player e ] -> [ e ]",
    "[ > Player | Crate ] -> [ | ]",
    "down [ stationary b | no Solid no Player ] -> [ > b | ] again",
    "rigid [ > Player | b ] -> [ > Player | > b ]\n\
     + rigid [ moving b | b ] -> [ moving b | moving b ]",
    "[ action Player | ... | a ] -> [ a | ... | Player ]",
    "late [ Player d ] -> checkpoint\nlate [ Player | b ] -> restart",
    "[ moving Player ] [ stationary Loose ] -> [ moving Player ] [ moving Loose ]",
];

const GOALS: [&str; 9] = [
    "all c on Crate",
    "all a on Mark",
    "all Player on c",
    "some Player on d",
    "some Pair",
    "no c",
    "no a on Mark",
    "no b",
    "some b on Loose",
];

fn pick<'a>(rng: &mut ChaCha8Rng, words: &[&'a str]) -> &'a str {
    words.choose(rng).expect("there are words")
}

/// One cell on both sides of the arrow.
fn cell(rng: &mut ChaCha8Rng, is_late: bool) -> [String; 2] {
    let mut sides = [String::new(), String::new()];
    let mut layers = LAYERS.to_vec();
    layers.retain(|names| rng.random_bool(if names.len() > 3 { 0.7 } else { 0.25 }));
    for names in layers {
        let ways = ["", "", "", "", ">", ">", "<", "^", "stationary", "action", "left", "moving"];
        let mut way = |ways| if is_late { "" } else { pick(rng, ways) };
        let (before, after) = (way(&ways), way(&ways[..ways.len() - 1]));
        let objects: Vec<_> = names.iter().copied().filter(|it| !PROPERTIES.contains(it)).collect();
        let (name, new) = (pick(rng, names), pick(rng, &objects));
        let (kept, absent) = (format!("{before} {name} "), format!("no {name} "));
        let terms = match rng.random_range(0..12) {
            0 => [kept, String::new()],
            1 => [String::new(), format!("{after} {new} ")],
            2 => [kept, format!("{after} {new} ")],
            3 => [absent, format!("{new} ")],
            4 => [absent.clone(), absent],
            5 => [String::new(), absent],
            6 | 7 => [kept, format!("{after} {name} ")],
            _ => [kept.clone(), kept],
        };
        sides.iter_mut().zip(terms).for_each(|(side, term)| *side += &term);
    }
    sides
}

fn rule(rng: &mut ChaCha8Rng) -> String {
    let prefix = pick(rng, &["", "", "", "", "late", "late", "rigid"]);
    let direction = pick(rng, &["", "", "", "up", "right", "horizontal"]);
    let mut sides = [String::new(), String::new()];
    for _ in 0..*[1, 1, 1, 1, 2, 2, 3].choose(rng).expect("there are counts") {
        let mut cells = vec![cell(rng, prefix == "late")];
        for _ in 0..rng.random_range(0..3) {
            cells.extend(rng.random_bool(0.15).then(|| ["...".to_owned(), "...".to_owned()]));
            cells.push(cell(rng, prefix == "late"));
        }
        for (index, side) in sides.iter_mut().enumerate() {
            let row: Vec<_> = cells.iter().map(|cell| cell[index].as_str()).collect();
            *side += &format!("[ {} ] ", row.join(" | "));
        }
    }
    let commands = ["again", "again", "cancel", "restart", "checkpoint", "win", "message Oh"];
    let command = if rng.random_bool(0.2) { pick(rng, &commands) } else { "" };
    format!("{prefix} {direction} {}-> {}{command}", sides[0], sides[1])
}

/// A source with one level, of at most `side` cells each way.
pub fn source(rng: &mut ChaCha8Rng, most_rules: usize, side: usize) -> String {
    let mut text = String::new();
    for option in ["run_rules_on_level_start", "require_player_movement", "noaction"] {
        text.extend(rng.random_bool(0.15).then(|| format!("{option}\n")));
    }
    text += OBJECTS;
    for _ in 0..rng.random_range(1..=most_rules) {
        text += &match rng.random_range(0..10) {
            0..5 => pick(rng, &STAPLES).to_owned(),
            5 => format!("{}\n+ {}", rule(rng), rule(rng)),
            6 => format!("startloop\n{}\n{}\nendloop", rule(rng), pick(rng, &STAPLES)),
            _ => rule(rng),
        };
        text += "\n";
    }
    text += "WINCONDITIONS\n";
    for _ in 0..rng.random_range(1..=2) {
        text += &format!("{}\n", pick(rng, &GOALS));
    }
    let (width, height) = (rng.random_range(3..=side), rng.random_range(2..=side));
    let glyphs =
        [".", ".", ".", ".", ".", ".", ".", ".", "#", "a", "a", "b", "c", "c", "d", "e", "*"];
    let mut cells: Vec<_> = (0..width * height).map(|_| pick(rng, &glyphs)).collect();
    for _ in 0..1 + usize::from(rng.random_bool(0.15)) {
        cells[rng.random_range(0..width * height)] = pick(rng, &["p", "q", "%"]);
    }
    let rows: Vec<_> = cells.chunks(width).map(|row| row.concat() + "\n").collect();
    text + "LEVELS\n" + &rows.concat()
}

impl RandomLevel for Puzzlescript {
    /// None of its positions can meet rules that never end, so each has a verdict.
    fn random(rng: &mut ChaCha8Rng) -> Self {
        loop {
            let level = Self::parse(&source(rng, 3, 4)).expect("a random source is valid");
            let (mut seen, mut open) = (HashSet::new(), vec![level.start()]);
            let goes_on =
                |seen: &HashSet<_>| seen.len() < MOST_POSITIONS && !level.setting.has_run_away();
            while let Some(position) = open.pop().filter(|_| goes_on(&seen)) {
                let next = position.successors().map(|(_, _, next)| next);
                open.extend(next.filter(|next| seen.insert(next.clone())));
            }
            if goes_on(&seen) {
                return level;
            }
        }
    }
}
