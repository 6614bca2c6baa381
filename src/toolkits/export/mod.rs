//! How a game writes its levels in other programs' formats. By default it has none of its own.

mod error;
pub mod pddl;
mod short_search;
pub mod smt;

pub use error::ExportError;
pub use short_search::short_search;

use super::rules::Metric;
use super::sat::{Encode, EncodingInfo, choose_encoding};
use serde::{Deserialize, Serialize};

/// A form that a level can be exported in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    Text,
    Link,
    Svg,
    Dimacs,
    Pddl,
    Asp,
    Param,
    Smt2,
    #[serde(rename = "snowman-game")]
    SnowmanGame,
}

/// How to write a format. Each format uses the settings that apply to it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    pub horizon: Option<u32>,
    /// A SAT encoding for DIMACS; one of the game's forms for PDDL, ASP and SMT-LIB.
    pub encoding: Option<String>,
    pub metric: Option<Metric>,
    /// Each is `NAME` or `no-NAME`.
    pub switches: Vec<String>,
    /// In megabytes, for building a formula or for a short search.
    pub memory_limit: Option<u32>,
    /// DIMACS lists every variable, and says what each kind means.
    pub all_names: bool,
}

impl Format {
    pub(crate) fn name(self) -> &'static str {
        ["text", "link", "svg", "dimacs", "pddl", "asp", "param", "smt2", "snowman-game"]
            [self as usize]
    }
}

impl Settings {
    /// The SAT encoding that was named, or else the default for the metric.
    pub(crate) fn sat_encoding<G: Encode>(&self) -> Result<EncodingInfo, ExportError> {
        let name = self.encoding.as_deref();
        let (metric, encoding) = choose_encoding::<G>(self.metric, name, &self.switches)?;
        encoding.ok_or(ExportError::NoEncoding { metric })
    }
}

/// The formats that a game writes for itself. Each is given a level that has come to rest,
/// and is asked for only if it is listed.
pub trait Export: Encode {
    /// The ways to write each format that this game has, by the names `--encoding` takes.
    const FORMS: &'static [(Format, &'static [&'static str])] = &[];

    fn pddl(&self, _settings: &Settings) -> Result<pddl::Task, ExportError> {
        Err(unwritten::<Self>(Format::Pddl))
    }

    fn asp(&self, _settings: &Settings) -> Result<String, ExportError> {
        Err(unwritten::<Self>(Format::Asp))
    }

    /// An SMT-LIB script.
    fn smt(&self, _settings: &Settings) -> Result<String, ExportError> {
        Err(unwritten::<Self>(Format::Smt2))
    }

    /// The names and texts of the files that put the level into the commercial game.
    fn game_files(&self) -> Result<Vec<(&'static str, String)>, ExportError> {
        Err(unwritten::<Self>(Format::SnowmanGame))
    }

    /// The `letting` statements, with `noSteps` if there is a horizon.
    fn param(&self, _settings: &Settings) -> Result<String, ExportError> {
        Err(unwritten::<Self>(Format::Param))
    }

    /// A sentence for each way in which the file may not be what the settings meant.
    fn caveats(&self, _format: Format, _settings: &Settings) -> Vec<String> {
        Vec::new()
    }
}

fn unwritten<G: Encode>(format: Format) -> ExportError {
    ExportError::NotWritten { game: G::NAME, format }
}

/// For a game with one PDDL form, where naming a SAT encoding only picks the metric.
pub fn one_pddl_form(format: Format, settings: &Settings) -> Option<String> {
    let name = settings.encoding.as_ref().filter(|_| format == Format::Pddl)?;
    Some(format!("this game has one PDDL form, so --encoding {name} only sets the metric"))
}

/// The place of `name` among `names`.
pub fn one_of(name: &str, names: &'static [&'static str]) -> Result<usize, ExportError> {
    let known = names.iter().position(|&known| known == name);
    known.ok_or_else(|| ExportError::UnknownEncoding { name: name.into(), known: names })
}

/// The `letting` of `noSteps`, below comments that say what the model takes it to mean.
pub fn no_steps(steps: u32, meaning: &[impl AsRef<str>]) -> Result<String, ExportError> {
    if steps == 0 {
        return Err(ExportError::NoSteps);
    }
    let comments: String = meaning.iter().flat_map(|line| ["$ ", line.as_ref(), "\n"]).collect();
    Ok(format!("{comments}letting noSteps be {steps}\n"))
}

/// A `letting` of an Essence' matrix, a row a line.
pub fn matrix<Row: IntoIterator<Item = usize>>(
    name: &str,
    rows: impl IntoIterator<Item = Row>,
) -> String {
    let line = |row: Row| {
        format!("  [{}]", row.into_iter().map(|n| n.to_string()).collect::<Vec<_>>().join(", "))
    };
    format!(
        "letting {name} be [\n{}]\n",
        rows.into_iter().map(line).collect::<Vec<_>>().join(",\n")
    )
}
