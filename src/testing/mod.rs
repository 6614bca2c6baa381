//! What the unit tests share.

mod brute;
mod garden;
mod public;
mod random;
mod wander;

pub use brute::{Truth, brute_force, brute_force_pair};
pub use garden::garden;
pub use public::{public_level, thesis_facts};
pub use random::{RandomLevel, known_levels, scaled};
use std::path::PathBuf;
pub use wander::{NO_LIMIT, judged_positions, wander};

/// The folder of public level sets. Says that `test` is skipped when there is none, but a folder
/// that GRIDPLAN_LEVELS names must hold them.
pub fn public_levels(test: &str) -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("GRIDPLAN_LEVELS").map(PathBuf::from) {
        let holds_sets = named.join("optima.tsv").is_file();
        assert!(holds_sets, "GRIDPLAN_LEVELS is {named:?}, which is no folder with an optima.tsv");
        return Some(named);
    }
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/levels");
    if !folder.is_dir() {
        // Written directly, since the test runner hides what passing tests print.
        let note = format!("SKIPPED {test}: set GRIDPLAN_LEVELS to the public level sets\n");
        let _ = std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes());
    }
    folder.is_dir().then_some(folder)
}
