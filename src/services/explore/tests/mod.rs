//! The explorer on seeded random levels, in every encoding, against brute force over the rules.

mod choices;
mod cores;
mod words;

use super::{Experiment, Explorer};
use crate::games::{Game, Level};
use crate::services::collections::parse;
use crate::testing::{RandomLevel, Truth, known_levels, scaled};
use crate::toolkits::sat::{Encode, EncodingInfo, Solver, encodings};

/// Longer plans only make the suite slow.
const LONGEST: u32 = 9;

/// One level in so many goes to splr, which is slower.
const SPLR_STRIDE: usize = 5;

struct Case<G> {
    level: G,
    truth: Truth,
    encoding: EncodingInfo,
    switches: Vec<String>,
    solver: Solver,
}

impl<G: Encode + Into<Level>> Case<G> {
    fn explorer(&self, horizon: u32) -> Explorer {
        let (encoding, switches) = (self.encoding.name.into(), self.switches.clone());
        let experiment = Experiment { encoding, switches, horizon, solver: self.solver };
        Explorer::new(&self.level.clone().into(), &experiment, 512).unwrap()
    }

    fn describe(&self, horizon: u32) -> String {
        let Case { level, encoding, switches, solver, .. } = self;
        format!("{} {switches:?} {solver:?} at {horizon} on {level:?}", encoding.name)
    }
}

/// Every second level has all the switches on, and the others have the defaults.
fn cases<G: Encode + RandomLevel>(levels_an_encoding: usize) -> Vec<Case<G>> {
    let mut cases = Vec::new();
    for (encoding, seed) in encodings::<G>().into_iter().zip(100..) {
        let count = scaled(levels_an_encoding);
        let levels = known_levels::<G>(seed, 3 * count, encoding.metric).into_iter();
        let short = levels.filter(|it| !matches!(it.1, Truth::Optimum(best) if best > LONGEST));
        for (index, (level, truth)) in short.take(count).enumerate() {
            let all_on = encoding.switches.iter().filter(|_| index % 2 == 0);
            let switches = all_on.map(|switch| switch.name.into()).collect();
            let solver = if index % SPLR_STRIDE == 0 { Solver::Splr } else { Solver::Batsat };
            cases.push(Case { level: level.start(), truth, encoding, switches, solver });
        }
    }
    cases
}

fn sokoban(text: &str, encoding: &str, horizon: u32) -> Explorer {
    let (encoding, switches) = (encoding.into(), Vec::new());
    let experiment = Experiment { encoding, switches, horizon, solver: Solver::Batsat };
    Explorer::new(&parse(Game::Sokoban, text).unwrap(), &experiment, 512).unwrap()
}

/// The upper box takes one push, and the lower one three.
const TWO_BOXES: &str = "########\n#@$.   #\n#      #\n# $  . #\n########\n";
