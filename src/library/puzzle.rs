//! One position: reading it, stepping through it, exporting it.

use super::{Collection, Error, ErrorKind, ExportOptions, File, Format, Refusal, Replay};
use crate::games::Level;
use crate::services::collections::to_text;
use crate::services::export::export;
use std::fmt;

/// A level of any of the games, or any position reached in one.
///
/// ```
/// use gridplan::{Options, Puzzle, Status};
///
/// let puzzle = Puzzle::read("########\n#@ $  .#\n########")?;
/// let report = puzzle.solve(&Options::default())?;
/// assert_eq!((report.status, report.cost), (Status::Optimal, Some(3)));
/// assert!(puzzle.is_won_by("rRRR")?);
/// assert!(puzzle.is_won_by("l").is_err());
///
/// let next = puzzle.after("r")?;
/// assert_eq!(next.legal_moves(), ["l", "R"]);
/// # Ok::<(), gridplan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle(pub(super) Level);

impl Puzzle {
    /// Reads a text or link that holds one level.
    pub fn read(text: &str) -> Result<Puzzle, Error> {
        match <[_; 1]>::try_from(Self::read_all(text)?) {
            Ok([puzzle]) => puzzle,
            Err(all) => {
                Err(Error::of(ErrorKind::Level, &Refusal::NotOneLevel { levels: all.len() }))
            }
        }
    }

    /// Reads the levels of a collection. A faulty one is an error in its place, and the others are
    /// still read. [`Collection`] has their titles and the reader's warnings too.
    pub fn read_all(text: &str) -> Result<Vec<Result<Puzzle, Error>>, Error> {
        Ok(Collection::read(text)?.entries.into_iter().map(|entry| entry.puzzle).collect())
    }

    /// `sokoban`, `snowman`, `puzznic`, `plotting` or `puzzlescript`.
    pub fn game(&self) -> &'static str {
        self.0.game().name()
    }

    /// Whether the position is won as it stands, once it has come to rest.
    pub fn is_won(&self) -> bool {
        self.0.is_won()
    }

    /// Every single move that the rules allow here, each as a plan of one step.
    pub fn legal_moves(&self) -> Vec<String> {
        self.0.legal_moves()
    }

    /// The position that a move, or a plan of any length, leads to.
    pub fn after(&self, plan: &str) -> Result<Puzzle, Error> {
        self.0.after(plan).map(Puzzle).map_err(|error| Error::of_plan(&error, plan))
    }

    /// Replays a plan by the rules, and counts it. An illegal step is an error.
    pub fn check(&self, plan: &str) -> Result<Replay, Error> {
        self.0.replay(plan).map_err(|error| Error::of_plan(&error, plan))
    }

    /// Whether a plan wins. An illegal step is an error.
    pub fn is_won_by(&self, plan: &str) -> Result<bool, Error> {
        Ok(self.check(plan)?.won)
    }

    /// The position in another form: one file, or for some two. `title` may be empty.
    pub fn export(
        &self,
        format: Format,
        title: &str,
        options: &ExportOptions,
    ) -> Result<Vec<File>, Error> {
        Ok(export(&self.0, title, format, options)?)
    }
}

/// The level as text.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&to_text(&self.0))
    }
}
