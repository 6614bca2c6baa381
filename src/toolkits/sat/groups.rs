//! The constraint groups of a formula: what each part of it says, and how large that part is.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A constraint group, as its encoder defines it.
#[derive(Debug, PartialEq, Eq)]
pub struct GroupSpec {
    pub name: &'static str,
    pub about: &'static str,
    pub kind: GroupKind,
    /// It is only true of a level that has all its pieces.
    pub needs_all_pieces: bool,
}

/// An explanation tries to do without the earlier kinds first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GroupKind {
    /// It rules out plans, but leaves one that is as short.
    Symmetry,
    /// Every plan satisfies it, and it saves a solver work.
    Implied,
    Goal,
    Rule,
    /// It says what the level's pieces and goals are, so nothing does without it.
    Level,
}

impl GroupSpec {
    pub const fn new(kind: GroupKind, name: &'static str, about: &'static str) -> GroupSpec {
        GroupSpec { name, about, kind, needs_all_pieces: false }
    }

    pub const fn rule(name: &'static str, about: &'static str) -> GroupSpec {
        GroupSpec::new(GroupKind::Rule, name, about)
    }

    pub const fn goal(about: &'static str) -> GroupSpec {
        GroupSpec::new(GroupKind::Goal, "The goal", about)
    }

    pub const fn implied(name: &'static str, about: &'static str) -> GroupSpec {
        GroupSpec::new(GroupKind::Implied, name, about)
    }

    pub const fn symmetry(name: &'static str, about: &'static str) -> GroupSpec {
        GroupSpec::new(GroupKind::Symmetry, name, about)
    }

    pub const fn of_all_pieces(self) -> GroupSpec {
        GroupSpec { needs_all_pieces: true, ..self }
    }
}

impl fmt::Display for GroupSpec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.about)
    }
}

/// From this size of the formula on, what is written belongs to this group.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub group: &'static GroupSpec,
    pub variables: usize,
    pub clauses: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Group {
    pub about: String,
    /// Those that the group brings in.
    pub variables: u32,
    pub clauses: u32,
}

impl Group {
    /// The groups of a formula of this size that are not empty, in the order of their first use.
    pub(super) fn tally(marks: &[Mark], variables: usize, clauses: usize) -> Vec<Group> {
        let ends = marks.iter().skip(1).map(|next| (next.variables, next.clauses));
        let mut groups: Vec<(&GroupSpec, usize, usize)> = Vec::new();
        for (mark, (variables, clauses)) in marks.iter().zip(ends.chain([(variables, clauses)])) {
            let (variables, clauses) = (variables - mark.variables, clauses - mark.clauses);
            match groups.iter_mut().find(|known| known.0 == mark.group) {
                Some(known) => *known = (known.0, known.1 + variables, known.2 + clauses),
                None if variables + clauses > 0 => groups.push((mark.group, variables, clauses)),
                None => {}
            }
        }
        let group = |(spec, variables, clauses): (&GroupSpec, usize, usize)| Group {
            about: spec.to_string(),
            variables: variables as u32,
            clauses: clauses as u32,
        };
        groups.into_iter().map(group).collect()
    }
}
