//! Why a horizon fails: a minimal set of pieces, goals and constraint groups that cannot hold
//! together. It is a core of the loose formula, in which each of those has a selector.

use super::{ExploreError, Explorer};
use crate::toolkits::sat::{Detail, GroupKind, GroupSpec, Lit, Meaning, Outcome, Prober, Role};
use crate::toolkits::scene::Spot;
use serde::{Deserialize, Serialize};

/// Which explanation to prefer, where a game has goals on cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Lead {
    /// Some pieces cannot all finish.
    Pieces,
    /// Some goals cannot all be filled.
    Goals,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CorePart {
    pub name: String,
    pub about: &'static str,
    pub spots: Vec<Spot>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Core {
    pub pieces: Vec<CorePart>,
    pub goals: Vec<CorePart>,
    pub groups: Vec<CorePart>,
    /// The pieces that it does without.
    pub spare_pieces: Vec<CorePart>,
    /// Whether the other lead could give another explanation.
    pub has_single_goals: bool,
    /// Until then it fails, but some of its parts may not be needed for that.
    pub is_minimal: bool,
}

/// What a selector stands for.
#[derive(Clone, Copy)]
pub(super) enum Selected<'a> {
    Premise(&'a Meaning),
    Group(&'static GroupSpec),
}

impl Selected<'_> {
    /// A rule explains more than what is implied by it, so the rules are dropped last.
    fn rank(self, lead: Lead) -> usize {
        let (spare_goal, wanted_goal) = (2, 4);
        let goal = |kind: Lead| if kind == lead { wanted_goal } else { spare_goal };
        match self {
            Selected::Premise(meaning) if meaning.label.term.role == Role::Piece => 3,
            Selected::Premise(_) => goal(Lead::Goals),
            Selected::Group(group) => match group.kind {
                GroupKind::Symmetry => 0,
                GroupKind::Implied => 1,
                GroupKind::Goal => goal(Lead::Pieces),
                GroupKind::Rule | GroupKind::Level => RANKS - 1,
            },
        }
    }
}

const RANKS: usize = 6;

impl Explorer {
    /// The horizon must be one that fails. `progress` hears of each smaller set on the way.
    pub fn why(&self, lead: Lead, progress: &mut dyn FnMut(Core)) -> Result<Core, ExploreError> {
        let (mut prober, premises) = self.loose()?;
        let parts = selected(&prober, &premises);
        let of_rank = |rank| parts.iter().filter(move |part| part.0.rank(lead) == rank);
        let ranked: Vec<Vec<Lit>> =
            (0..RANKS).map(|rank| of_rank(rank).map(|part| part.1).collect()).collect();
        let mut report = |kept: &[Lit]| progress(self.core(&parts, kept));
        match prober.minimal_core(&[], &ranked, &mut report)? {
            Outcome::Model(_) => Err(ExploreError::NoFailure),
            Outcome::Core(kept) => Ok(Core { is_minimal: true, ..self.core(&parts, &kept) }),
        }
    }

    /// The loose formula, and its pieces and goals.
    pub(super) fn loose(&self) -> Result<(Prober, Vec<Meaning>), ExploreError> {
        let (recipe, experiment) = (&self.recipe, &self.recipe.experiment);
        let loose = recipe.formula(Detail::Loose)?.at(experiment.horizon);
        let loose = loose.map_err(|cause| recipe.too_large(cause))?;
        let prober = Prober::new(&loose, experiment.solver, |it| it.kind != GroupKind::Level);
        Ok((prober, loose.names().to_vec()))
    }

    pub(super) fn part(&self, selected: Selected) -> CorePart {
        match selected {
            Selected::Premise(meaning) => CorePart {
                name: self.lexicon.name(meaning),
                about: meaning.label.term.about,
                spots: self.lexicon.spots_of(meaning.label.place),
            },
            Selected::Group(group) => {
                CorePart { name: group.name.into(), about: group.about, spots: Vec::new() }
            }
        }
    }

    fn core(&self, parts: &[(Selected, Lit)], kept: &[Lit]) -> Core {
        let mut core = Core::default();
        for &(selected, lit) in parts {
            let (role, kind) = match selected {
                Selected::Premise(meaning) => (Some(meaning.label.term.role), None),
                Selected::Group(group) => (None, Some(group.kind)),
            };
            core.has_single_goals |= role == Some(Role::Goal);
            let list = match (kept.contains(&lit), role, kind) {
                (true, Some(Role::Piece), _) => &mut core.pieces,
                (true, Some(_), _) | (true, _, Some(GroupKind::Goal)) => &mut core.goals,
                (true, ..) => &mut core.groups,
                (false, Some(Role::Piece), _) => &mut core.spare_pieces,
                (false, ..) => continue,
            };
            list.push(self.part(selected));
        }
        core
    }
}

pub(super) fn selected<'a>(prober: &Prober, premises: &'a [Meaning]) -> Vec<(Selected<'a>, Lit)> {
    let premises = premises.iter().map(|meaning| (Selected::Premise(meaning), meaning.lit));
    let groups = prober.selectors.iter().map(|&(group, lit)| (Selected::Group(group), lit));
    premises.chain(groups).collect()
}
