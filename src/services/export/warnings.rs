//! What the user must be told of an export that succeeds: settings that its format does not use.

use super::dimacs::SOLVING_OVER_WRITING;
use crate::games::{Level, each_game};
use crate::toolkits::export::{Export, Format, Settings};
use crate::toolkits::rules::Rules;
use crate::toolkits::sat::LARGEST_BUDGET;

impl Format {
    /// The settings that change what is written, by the command's names for them.
    fn uses(self) -> &'static [&'static str] {
        match self {
            Format::Text | Format::Link | Format::Svg | Format::SnowmanGame => &[],
            Format::Dimacs => {
                &["horizon", "encoding", "metric", "switch", "memory-limit", "all-names"]
            }
            Format::Smt2 | Format::Asp => {
                &["horizon", "encoding", "metric", "switch", "memory-limit"]
            }
            Format::Pddl => &["encoding", "metric"],
            Format::Param => &["horizon", "memory-limit"],
        }
    }

    /// Whether writing it builds a formula or searches. The others grow only with the board.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn can_take_long(self) -> bool {
        self.uses().contains(&"memory-limit")
    }
}

/// A sentence for each setting that is given and is not taken as it stands.
pub fn unused(format: Format, settings: &Settings) -> Vec<String> {
    let Settings { horizon, encoding, metric, switches, memory_limit, all_names } = settings;
    let given = [
        ("horizon", horizon.is_some()),
        ("encoding", encoding.is_some()),
        ("metric", metric.is_some()),
        ("switch", !switches.is_empty()),
        ("memory-limit", memory_limit.is_some()),
        ("all-names", *all_names),
    ];
    let unused = given.iter().filter(|(name, is_given)| *is_given && !format.uses().contains(name));
    let unused = unused.map(|(name, _)| format!("--{name} has no effect on this format"));
    unused.chain(memory_warning(settings).filter(|_| format == Format::Dimacs)).collect()
}

fn memory_warning(settings: &Settings) -> Option<String> {
    let most = (LARGEST_BUDGET / SOLVING_OVER_WRITING) >> 20;
    let limit = settings.memory_limit.filter(|&limit| u64::from(limit) > most)?;
    Some(format!("writing a formula can use {most} MB at most, not {limit}"))
}

/// A sentence for each way in which the file of this level may not be what was meant.
pub fn caveats(level: &Level, format: Format, settings: &Settings) -> Vec<String> {
    each_game!(level, level => level.start().caveats(format, settings))
}
