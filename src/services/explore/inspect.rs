//! The variables of one cell and step, and the clauses that they are in.

use super::lexicon::{Clause, Phrase, variable};
use super::{ExploreError, Explorer};
use crate::games::game_type;
use crate::toolkits::sat::{GroupSpec, Lit, Meaning, Place, Role};
use crate::toolkits::scene::{Depict, Role as Part, Spot};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Focus {
    /// Step 0 has the variables that are about the whole plan.
    pub step: usize,
    /// With none, it is on the variables that are about no cell.
    pub cell: Option<Spot>,
    /// This one alone, in place of a cell's.
    pub variable: Option<u32>,
    /// Only the clauses of the group with this name.
    pub group: Option<String>,
    /// So many variables are listed at most, and so many clauses.
    pub most_variables: usize,
    pub most_clauses: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Variable {
    /// As DIMACS has it. There is none for what the encoder knows in advance, nor for a view.
    pub literal: Option<i32>,
    /// The value, if the encoder knows it in advance.
    pub constant: Option<bool>,
    pub name: String,
    /// "step 2" or "after step 2". What is about the whole plan has none.
    pub moment: Option<String>,
    /// It is no one variable, but stands for those of this name at every step.
    pub is_of_any_step: bool,
    pub about: &'static str,
    pub can_be_chosen: bool,
    pub definition: Option<Vec<Phrase>>,
    pub spots: Vec<Spot>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GroupCount {
    pub name: &'static str,
    pub about: &'static str,
    pub clauses: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inspection {
    pub variables: Vec<Variable>,
    pub variable_count: usize,
    /// The cell holds a piece at the start.
    pub has_piece: bool,
    /// They count all the clauses that the variables are in, whichever group is in focus.
    pub groups: Vec<GroupCount>,
    pub clauses: Vec<Clause>,
}

impl Explorer {
    pub fn inspect(&self, focus: &Focus) -> Result<Inspection, ExploreError> {
        if focus.step > self.steps {
            return Err(ExploreError::NoSuchStep { step: focus.step, steps: self.steps });
        }
        if let Some(spot) = focus.cell.filter(|spot| spot.cell(&self.lexicon.board).is_none()) {
            return Err(ExploreError::NoSuchCell { spot });
        }
        let variables = self.lexicon.cnf.variable_count();
        if let Some(variable) = focus.variable.filter(|&it| it as usize > variables) {
            return Err(ExploreError::NoSuchVariable { variable });
        }
        let (lexicon, cnf) = (&self.lexicon, &self.lexicon.cnf);
        let is_here = |place: Place| match focus.cell {
            Some(spot) => lexicon.spots_of(place).contains(&spot),
            None => place == Place::Nowhere,
        };
        let interest =
            |meaning: &Meaning| meaning.step == focus.step && is_here(meaning.label.place);
        // A gate or a digit that has a name of its own is listed by that.
        let is_listed = |meaning: &&Meaning| {
            meaning.label.term.role <= Role::Helper
                || lexicon.best_meaning(meaning.lit, &interest).label.term.role > Role::Helper
        };
        let mut meanings: Vec<&Meaning> = match focus.variable {
            Some(wanted) => lexicon.meanings(wanted).collect(),
            None => cnf.names().iter().filter(|it| interest(it)).filter(is_listed).collect(),
        };
        meanings.sort_by_key(|meaning| (meaning.lit == Lit::FALSE, meaning.label.term.role));

        let mut is_wanted = vec![false; cnf.variable_count() + 1];
        for meaning in meanings.iter().filter(|meaning| !meaning.lit.is_constant()) {
            is_wanted[variable(meaning.lit) as usize] = true;
        }
        let (mut groups, mut clauses) = (Vec::<GroupCount>::new(), Vec::new());
        for (&GroupSpec { name, about, .. }, run) in cnf.runs() {
            for index in run.filter(|&index| index < lexicon.own_clauses) {
                if !cnf.clause_at(index).iter().any(|&lit| is_wanted[variable(lit) as usize]) {
                    continue;
                }
                match groups.iter_mut().find(|group| group.name == name) {
                    Some(group) => group.clauses += 1,
                    None => groups.push(GroupCount { name, about, clauses: 1 }),
                }
                let is_in_focus = focus.group.as_ref().is_none_or(|group| group == name);
                if is_in_focus && clauses.len() < focus.most_clauses {
                    clauses.push(lexicon.clause(index, &interest));
                }
            }
        }

        let describe = |&meaning: &&Meaning| {
            let (lit, term) = (meaning.lit, meaning.label.term);
            Variable {
                literal: Some(lit.number()).filter(|_| variable(lit) <= lexicon.own_variables),
                constant: lit.is_constant().then_some(lit.is_possible()),
                name: lexicon.name(meaning),
                moment: meaning.moment(),
                is_of_any_step: false,
                about: term.about,
                can_be_chosen: term.can_be_chosen() && meaning.step <= self.steps,
                definition: (term.role == Role::Gate)
                    .then(|| lexicon.definition(meaning, &interest)),
                spots: lexicon.spots([meaning], &interest),
            }
        };
        // The whole plan also offers each move and fact once, to be chosen for any step.
        let (mut seen, is_whole_plan) =
            (FxHashSet::default(), focus.step == 0 && focus.variable.is_none());
        let of_steps = cnf.names().iter().filter(|it| is_whole_plan && it.step > 0);
        let mut of_any_step: Vec<&Meaning> = of_steps
            .filter(|it| it.label.term.can_be_chosen() && is_here(it.label.place))
            .filter(|it| seen.insert(lexicon.name(it)))
            .collect();
        of_any_step.sort_by_key(|meaning| meaning.label.term.role);
        let for_any_step = |meaning| Variable {
            literal: None,
            constant: None,
            moment: None,
            is_of_any_step: true,
            ..describe(meaning)
        };
        let variables = of_any_step.iter().map(for_any_step).chain(meanings.iter().map(describe));
        let sprites = game_type!(self.recipe.level.game(), G => G::stage(&self.start)).sprites;
        Ok(Inspection {
            variables: variables.take(focus.most_variables).collect(),
            variable_count: of_any_step.len() + meanings.len(),
            has_piece: sprites
                .iter()
                .any(|it| it.role == Part::Piece && Some(it.spot) == focus.cell),
            groups,
            clauses,
        })
    }
}
