//! Procedural generation of levels with a proven optimum. It reads no clock, so a request gives the
//! same levels everywhere; a host calls [`Generator::step`] in a loop, and stops when it likes.

mod daily;
#[cfg(test)]
mod tests;

pub use daily::daily;

use serde::Serialize;

use crate::games::{Game, Level, game_type};
use crate::grid::Grid;
use crate::services::collections::Entry;
use crate::toolkits::generation::interest::{Interest, are_twins};
use crate::toolkits::generation::source::{
    Draw, Generate, LevelSource, cost_within, looseness_within,
};
use crate::toolkits::generation::{Method, Request, Variety};
use crate::toolkits::text::limits::MAX_SIDE;
use crate::toolkits::text::{Par, Problem};

/// Boards tried for one level before giving up.
const MAX_TRIES: u32 = 400_000;
/// Far beyond any optimum that a proof's budget reaches; it keeps sums of lengths small.
const MAX_LENGTH: u32 = 1000;
/// The largest side of a board whose optimum must be proven.
const MAX_PROVEN_SIDE: usize = 40;

/// How far the work on the next level has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Headway {
    /// The boards tried.
    pub tried: u32,
    /// The highest optimum so far, up to the wanted one.
    pub closest: u32,
    /// The finished levels to choose from so far, under `best_of`.
    pub candidates: u32,
}

pub enum Step {
    Working(Headway),
    /// A level with its title, and its par if a length was asked for. Stepping on gives another.
    Found(Box<Entry>),
    /// The method has no more levels.
    End,
}

pub fn method(game: Game, name: &str) -> Result<Method, String> {
    let method = game.methods().iter().find(|method| method.name == name);
    method.copied().ok_or_else(|| format!("{game} has no {name} method"))
}

pub struct Generator(Box<dyn FnMut() -> Result<Step, String>>);

impl Generator {
    /// Fails, saying why, if no level can meet the request.
    pub fn new(game: Game, request: Request) -> Result<Self, String> {
        let most = if request.length.is_some() { MAX_PROVEN_SIDE } else { MAX_SIDE };
        if ![request.width, request.height].iter().all(|side| (1..=most).contains(side)) {
            return Err(format!("the width and height must be from 1 to {most}"));
        }
        if request.length.is_some_and(|length| !(1..=MAX_LENGTH).contains(&length)) {
            return Err(format!("the length must be from 1 to {MAX_LENGTH}"));
        }
        if [request.pieces, request.kinds, request.goal]
            .iter()
            .flatten()
            .any(|&count| count > MAX_SIDE * MAX_SIDE)
        {
            return Err("impossible: no board holds that many pieces".into());
        }
        if request.best_of == Some(0) {
            return Err("the best must be chosen from at least 1 level".into());
        }
        if request.length.is_none() && (request.trim || request.best_of.is_some()) {
            return Err("choosing the best and trimming need a length".into());
        }
        if request.length.is_none() && request.unique {
            return Err("a unique solution needs a length".into());
        }
        let variety = method(game, &request.method)?.variety;
        game_type!(game, G => {
            let mut run = Generation::<G>::new(request, variety)?;
            Ok(Self(Box::new(move || run.step())))
        })
    }

    /// Tries one board. An error means that the generator gives up.
    pub fn step(&mut self) -> Result<Step, String> {
        self.0()
    }
}

struct Generation<G> {
    request: Request,
    variety: Variety,
    source: Box<dyn LevelSource<G>>,
    headway: Headway,
    best: Option<(G, Option<Interest>)>,
    found: u64,
    /// The levels found by a method that may repeat itself.
    outlines: Vec<Grid<u8>>,
}

impl<G: Generate + Into<Level>> Generation<G> {
    fn new(request: Request, variety: Variety) -> Result<Self, String> {
        let source = G::source(&request)?;
        Ok(Self {
            request,
            variety,
            source,
            headway: Headway::default(),
            best: None,
            found: 0,
            outlines: Vec::new(),
        })
    }

    fn step(&mut self) -> Result<Step, String> {
        self.headway.tried += 1;
        let is_spent = self.headway.tried >= MAX_TRIES;
        let has_ended = match self.source.draw()? {
            Draw::Nothing(closest) => {
                self.headway.closest = self.headway.closest.max(closest);
                false
            }
            Draw::Level(level) => {
                self.consider(level);
                false
            }
            Draw::End => true,
        };
        let has_enough =
            has_ended || is_spent || self.headway.candidates >= self.request.best_of.unwrap_or(1);
        match self.best.take_if(|_| has_enough) {
            Some((level, interest)) => Ok(Step::Found(Box::new(self.finish(level, interest)))),
            None if has_ended => Ok(Step::End),
            None if is_spent => Err(self.headway.shortfall(&self.request)),
            None => Ok(Step::Working(self.headway)),
        }
    }

    fn is_tight_enough(&self, level: &G) -> bool {
        let length = self.request.length.filter(|_| self.request.unique);
        length.is_none_or(|length| looseness_within(level, length, 0).is_some())
    }

    fn consider(&mut self, mut level: G) {
        if !self.is_tight_enough(&level) {
            self.headway.closest = self.request.length.unwrap_or(0);
            return;
        }
        let measured =
            self.request.length.filter(|_| self.request.trim || self.request.best_of.is_some());
        let mut interest = measured.map(|length| Interest::of(&level, length));
        if let (Some(length), Some(measures), true) = (measured, &interest, self.request.trim) {
            // In Puzznic a new wall can carry a block, so the optimum is proven again.
            let trimmed = level.trimmed(&measures.used);
            if trimmed != level
                && cost_within(&trimmed, length) == Some(length)
                && self.is_tight_enough(&trimmed)
            {
                interest = Some(Interest::of(&trimmed, length));
                level = trimmed;
            }
        }
        let outline = level.outline();
        if self.outlines.iter().any(|earlier| are_twins(earlier, &outline)) {
            return;
        }
        self.headway.candidates += 1;
        let score = |interest: &Option<Interest>| interest.as_ref().map(Interest::score);
        if self.best.as_ref().is_none_or(|(_, best)| score(&interest) > score(best)) {
            self.best = Some((level, interest));
        }
    }

    fn finish(&mut self, level: G, interest: Option<Interest>) -> Entry {
        let (game, Request { width, height, length, seed, .. }) = (G::NAME, self.request.clone());
        if self.variety == Variety::Searched {
            self.outlines.push(level.outline());
        }
        let made = std::mem::take(&mut self.headway).candidates;
        self.found += 1;
        let mut entry = Entry::new(level);
        entry.title = match self.variety {
            Variety::Searched | Variety::Random => format!("{game} {width}x{height}, seed {seed}"),
            Variety::Exhaustive => format!("{game} {width}x{height}"),
            Variety::Family => format!("{} {width}x{height}", self.request.method),
        };
        if self.found > 1 || self.variety == Variety::Exhaustive {
            entry.title += &format!(", no. {}", self.found);
        }
        if let Some(wanted) = self.request.best_of.filter(|&wanted| made < wanted) {
            let cause = format!("this is the best of {made}, not of {wanted}: no more were found");
            entry.warnings.push(Problem::new(cause));
        }
        entry.par = length.map(|cost| Par { cost, metric: G::METRICS[0] });
        entry.notes = interest.map(|interest| interest.to_string()).unwrap_or_default();
        entry
    }
}

impl Headway {
    /// What to tell the user when the work ends here without a level.
    pub fn shortfall(&self, request: &Request) -> String {
        let Self { tried, closest, .. } = *self;
        let advice = match request.length {
            _ if self.candidates > 0 => {
                format!("only {} of the levels to choose from were made", self.candidates)
            }
            Some(length) if closest >= length && request.unique => {
                "those of that length had a second solution or an idle piece; \
                 ask for a smaller size or fewer pieces"
                    .to_owned()
            }
            Some(length) if closest >= length => {
                "those of that length were unfinished, or too like earlier levels".to_owned()
            }
            Some(_) if closest == 0 => "none held all its pieces within that length; \
                 ask for fewer pieces, or another size or length"
                .to_owned(),
            _ => format!(
                "the longest had an optimum of {closest}; \
                 ask for a larger size, more pieces or a shorter length"
            ),
        };
        format!("no level was found among {tried} boards: {advice}")
    }
}
