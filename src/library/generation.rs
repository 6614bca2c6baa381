//! Making levels.

use super::game_named;
use super::{Entry, Error, ErrorKind};
use crate::services::generate::{Generator, Headway, Step};
use crate::toolkits::generation::Request;
use web_time::Instant;

/// What to make. The fields are the flags of `gridplan generate`, and a seed gives the same levels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenerateOptions {
    pub game: String,
    /// With the outer wall; in Plotting, of the blocks alone.
    pub width: usize,
    pub height: usize,
    /// The optimum that each level must have, in the game's default metric.
    pub length: Option<u32>,
    pub seed: u64,
    /// By default `climb`, which needs a length.
    pub method: Option<String>,
    /// Boxes, snowmen, or Puzznic's blocks. What is left out is chosen to suit the size.
    pub pieces: Option<usize>,
    /// Puzznic's patterns, or Plotting's colours.
    pub kinds: Option<usize>,
    /// The blocks that may be left in Plotting.
    pub goal: Option<usize>,
    /// One shortest plan, apart from the order of its moves, and no piece that could go.
    pub unique: bool,
    /// In seconds for each level. It is checked between boards, so the `sat` method may overrun it.
    pub time_limit: Option<f64>,
}

impl GenerateOptions {
    /// With seed 1 and no limit.
    pub fn new(game: &str, width: usize, height: usize) -> Self {
        let (length, method, pieces, kinds, goal, time_limit) = Default::default();
        let game = game.to_owned();
        let (seed, unique) = (1, false);
        Self { game, width, height, length, seed, method, pieces, kinds, goal, unique, time_limit }
    }
}

/// Makes levels for as long as it is asked, each with its title and its proven par. The levels end
/// after an error, and when the method has no more.
///
/// ```
/// let mut options = gridplan::GenerateOptions::new("sokoban", 7, 7);
/// options.length = Some(5);
/// let entry = gridplan::generate(&options)?.next().expect("there is always a first")?;
/// assert_eq!(entry.par.map(|par| par.cost), Some(5));
/// # Ok::<(), gridplan::Error>(())
/// ```
pub fn generate(
    options: &GenerateOptions,
) -> Result<impl Iterator<Item = Result<Entry, Error>> + use<>, Error> {
    let GenerateOptions {
        width,
        height,
        length,
        seed,
        pieces,
        kinds,
        goal,
        unique,
        time_limit,
        ..
    } = *options;
    if time_limit.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
        return Err(Error::options("the time limit must be more than 0 seconds"));
    }
    let mut request =
        Request { pieces, kinds, goal, unique, ..Request::new((width, height), length, seed) };
    request.method = options.method.clone().unwrap_or(request.method);
    let generator = Generator::new(game_named(&options.game)?, request.clone());
    let mut generator = Some(generator.map_err(Error::options)?);
    Ok(std::iter::from_fn(move || {
        let (started, mut headway) = (Instant::now(), Headway::default());
        let cause = loop {
            if time_limit.is_some_and(|limit| started.elapsed().as_secs_f64() >= limit) {
                generator.as_ref()?;
                break format!("the time limit is reached, and {}", headway.shortfall(&request));
            }
            match generator.as_mut()?.step() {
                Ok(Step::Working(now)) => headway = now,
                Ok(Step::Found(entry)) => return Some(Ok(Entry::of(*entry))),
                Ok(Step::End) => return None,
                Err(cause) => break cause,
            }
        };
        generator = None;
        Some(Err(Error::new(ErrorKind::NotFound, cause)))
    }))
}
