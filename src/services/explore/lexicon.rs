//! Variables and clauses in words, and the cells that they mention.

use crate::grid::Grid;
use crate::toolkits::sat::{Cnf, Lit, Meaning, Place, Role, SELECTION, Time};
use crate::toolkits::scene::Spot;
use serde::Serialize;

/// A gate mentions the cells of its inputs, through so many gates.
const GATE_DEPTH: usize = 3;

/// A gate's definition spells out so many inputs.
const MOST_INPUTS: usize = 8;

/// A part of a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Phrase {
    pub text: String,
    /// The variable that it stands for. The words between two variables have none.
    pub variable: Option<u32>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Clause {
    /// The name of its constraint group.
    pub group: &'static str,
    /// As DIMACS has them.
    pub literals: Vec<i32>,
    pub words: Vec<Phrase>,
    /// The definition of each gate in it.
    pub gates: Vec<Vec<Phrase>>,
    pub spots: Vec<Spot>,
}

pub struct Lexicon {
    pub cnf: Cnf,
    /// The later variables and clauses are those of the views, and no part of the formula.
    pub own_variables: u32,
    pub own_clauses: usize,
    pub board: Grid<char>,
    /// The places of the meanings of variables, in the order of the variables.
    by_variable: Vec<u32>,
}

/// Which meanings the reader is looking at. They break ties between a variable's names.
pub type Interest<'a> = &'a dyn Fn(&Meaning) -> bool;

pub fn variable(lit: Lit) -> u32 {
    lit.number().unsigned_abs()
}

fn say(words: &mut Vec<Phrase>, text: &str) {
    words.push(Phrase { text: text.into(), variable: None });
}

/// "A, B and C", where `last` is " and ".
fn list(words: &mut Vec<Phrase>, items: Vec<Vec<Phrase>>, last: &str) {
    let count = items.len();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            say(words, if index + 1 == count { last } else { ", " });
        }
        words.extend(item);
    }
}

impl Lexicon {
    pub fn new(cnf: Cnf, (own_variables, own_clauses): (u32, usize), board: Grid<char>) -> Lexicon {
        let lit = |index: u32| cnf.names()[index as usize].lit;
        let all = 0..cnf.names().len() as u32;
        let mut by_variable: Vec<u32> = all.filter(|&index| !lit(index).is_constant()).collect();
        by_variable.sort_by_key(|&index| variable(lit(index)));
        Lexicon { cnf, own_variables, own_clauses, board, by_variable }
    }

    pub fn meanings(&self, wanted: u32) -> impl Iterator<Item = &Meaning> {
        let meaning = |&index: &u32| &self.cnf.names()[index as usize];
        let first = self.by_variable.partition_point(|index| variable(meaning(index).lit) < wanted);
        self.by_variable[first..]
            .iter()
            .map(meaning)
            .take_while(move |it| variable(it.lit) == wanted)
    }

    pub fn best_meaning(&self, lit: Lit, interest: Interest) -> &Meaning {
        let rank = |meaning: &&Meaning| (meaning.label.term.role, !interest(meaning));
        self.meanings(variable(lit)).min_by_key(rank).expect("every variable has a meaning")
    }

    /// The name with no step. Gates and digits are told apart by their numbers.
    pub fn name(&self, meaning: &Meaning) -> String {
        let (name, number) = (meaning.label.name(&self.board), variable(meaning.lit));
        match meaning.label.term.role {
            Role::Gate => format!("gate {number}"),
            Role::Digit => format!("{name} (digit {number})"),
            _ => name,
        }
    }

    fn phrase(&self, meaning: &Meaning) -> Phrase {
        let (name, term) = (self.name(meaning), meaning.label.term);
        let text = match meaning.moment().filter(|_| term.role <= Role::Helper) {
            Some(moment) if term.time == Time::After => format!("{name} {moment}"),
            Some(moment) => format!("{name} in {moment}"),
            None => name,
        };
        Phrase { text, variable: Some(variable(meaning.lit)) }
    }

    pub fn spots_of(&self, place: Place) -> Vec<Spot> {
        let board = &self.board;
        let cells = match place {
            Place::Nowhere => Vec::new(),
            Place::Cell(cell) => vec![cell],
            Place::Pair(from, to) => vec![from, to],
            Place::Row(row) => (0..board.width()).map(|column| board.cell(row, column)).collect(),
            Place::Column(column) => {
                (0..board.height()).map(|row| board.cell(row, column)).collect()
            }
        };
        cells.into_iter().map(|cell| Spot::of(board, cell)).collect()
    }

    pub fn spots<'a>(
        &'a self,
        meanings: impl IntoIterator<Item = &'a Meaning>,
        interest: Interest,
    ) -> Vec<Spot> {
        let (mut spots, mut meanings) = (Vec::new(), Vec::from_iter(meanings));
        for _ in 0..=GATE_DEPTH {
            spots.extend(meanings.iter().flat_map(|meaning| self.spots_of(meaning.label.place)));
            let inputs = meanings.iter().flat_map(|meaning| &meaning.inputs);
            let inputs = inputs.filter(|lit| !lit.is_constant());
            meanings = inputs.map(|&lit| self.best_meaning(lit, interest)).collect();
        }
        spots.sort_unstable_by_key(|spot| (spot.row, spot.column));
        spots.dedup();
        spots
    }

    /// "gate 7 means A and not B."
    pub fn definition(&self, gate: &Meaning, interest: Interest) -> Vec<Phrase> {
        let literal = |&lit: &Lit| {
            let (meaning, mut words) = (self.best_meaning(lit, interest), Vec::new());
            if meaning.lit != lit {
                say(&mut words, "not ");
            }
            words.push(self.phrase(meaning));
            words
        };
        let together = |lits: &[Lit]| {
            let mut words = Vec::new();
            list(
                &mut words,
                lits.iter().filter(|it| !it.is_constant()).map(literal).collect(),
                " with ",
            );
            words
        };
        let cases = gate.inputs.chunks(if gate.label.term == &SELECTION { 2 } else { 1 });
        let mut items: Vec<_> = cases.clone().take(MOST_INPUTS).map(together).collect();
        if cases.len() > MOST_INPUTS {
            let text = format!("{} more", cases.len() - MOST_INPUTS);
            items.push(vec![Phrase { text, variable: None }]);
        }
        let mut words = vec![self.phrase(gate)];
        say(&mut words, &format!(" means {} ", gate.label.term.name));
        list(&mut words, items, " and ");
        say(&mut words, ".");
        words
    }

    /// What is denied in a clause is its condition, and the rest is what follows from that.
    pub fn clause(&self, index: usize, interest: Interest) -> Clause {
        let mut lits: Vec<Lit> = Vec::new();
        for &lit in self.cnf.clause_at(index) {
            lits.extend((!lits.contains(&lit)).then_some(lit));
        }
        let meanings: Vec<_> = lits.iter().map(|&lit| self.best_meaning(lit, interest)).collect();
        let side = |is_denied: bool| -> Vec<Vec<Phrase>> {
            let all = lits.iter().zip(&meanings).filter(|(lit, it)| (it.lit != **lit) == is_denied);
            all.map(|(_, meaning)| vec![self.phrase(meaning)]).collect()
        };
        let (conditions, outcomes, mut words) = (side(true), side(false), Vec::new());
        let (opening, between) = match (conditions.len(), outcomes.len()) {
            (0, 0) => ("This constraint can never hold", ""),
            (0, 1) => ("It holds that ", ""),
            (0, _) => ("Either ", ""),
            (1, 0) => ("Not ", ""),
            (2, 0) => ("Not both ", ""),
            (_, 0) => ("Not all of ", ""),
            _ => ("If ", ", then "),
        };
        say(&mut words, opening);
        list(&mut words, conditions, " and ");
        say(&mut words, between);
        list(&mut words, outcomes, " or ");
        say(&mut words, ".");
        let gates = meanings.iter().filter(|meaning| meaning.label.term.role == Role::Gate);
        Clause {
            group: self.cnf.group_of(index).name,
            literals: lits.iter().map(|lit| lit.number()).collect(),
            gates: gates.map(|gate| self.definition(gate, interest)).collect(),
            spots: self.spots(meanings.iter().copied(), interest),
            words,
        }
    }
}
