//! A formula as DIMACS.

use crate::games::{Level, each_game, game_type};
use crate::grid::Grid;
use crate::services::solve::DEFAULT_MEMORY_MB;
use crate::toolkits::export::{ExportError, Settings};
use crate::toolkits::sat::{Cnf, Detail, Encode, EncodingInfo, Formula, Group, Lit, Meaning, Term};
use crate::toolkits::scene::Depict;
use rustc_hash::FxHashSet;
use std::fmt::Write;

/// Writing a formula takes about this much less memory than solving it.
pub const SOLVING_OVER_WRITING: u64 = 4;

/// The formula that `settings` ask for. It is the same on every run, so a model of an exported file
/// can be read against a formula built later.
pub struct Request {
    encoding: EncodingInfo,
    pub horizon: u32,
    budget: u64,
}

impl Request {
    pub fn new(level: &Level, settings: &Settings) -> Result<Request, ExportError> {
        if settings.memory_limit == Some(0) {
            return Err(ExportError::NoMemory);
        }
        Ok(Request {
            encoding: game_type!(level.game(), G => settings.sat_encoding::<G>())?,
            horizon: settings.horizon.ok_or(ExportError::HorizonNeeded { language: "DIMACS" })?,
            budget: (u64::from(settings.memory_limit.unwrap_or(DEFAULT_MEMORY_MB)) << 20)
                * SOLVING_OVER_WRITING,
        })
    }

    pub fn build<G: Encode>(
        &self,
        level: &G,
        settings: &Settings,
    ) -> Result<(Formula<G>, Cnf), ExportError> {
        let mut formula = Formula::new(
            level,
            self.encoding.name,
            &settings.switches,
            Cnf::with_detail(
                self.budget,
                if settings.all_names { Detail::All } else { Detail::Main },
            ),
        )?;
        let cnf = formula.at(self.horizon)?;
        Ok((formula, cnf))
    }

    fn meaning(&self) -> String {
        let Request { encoding, horizon, .. } = self;
        let cost = encoding.metric.amount(*horizon);
        match (encoding.exact, encoding.sound) {
            (true, _) => {
                format!("just when a plan of at most {cost} exists")
            }
            (_, true) => {
                format!("just when a plan of at most {horizon} of this encoding's steps exists")
            }
            _ => {
                format!("if a plan of at most {cost} exists, and perhaps if none does")
            }
        }
    }
}

/// Appends the formula to `out`, which holds the opening comment.
pub fn write(level: &Level, settings: &Settings, mut out: String) -> Result<String, ExportError> {
    let request = Request::new(level, settings)?;
    let (switches, cnf) = each_game!(level, level => {
        request.build(level, settings).map(|(formula, cnf)| (formula.switches, cnf))
    })?;
    let Request { encoding: EncodingInfo { name, about, .. }, horizon, .. } = request;
    let on = if switches.names().is_empty() { "none".into() } else { switches.names().join(", ") };
    let flags: String =
        settings.switches.iter().flat_map(|switch| [" --switch ", switch]).collect();
    let _ = write!(
        out,
        "c Encoding {name}: {about}.\nc Switches on: {on}.\nc Satisfiable {}.\n\
         c To turn a solver's output into a plan:\n\
         c   gridplan decode LEVEL --model OUTPUT --encoding {name} --horizon {horizon}{flags}\nc\n\
         c What the literals mean. Rows and columns count from 1. What is known in advance has no\n\
         c variable, one variable may have several meanings, and those not listed are helpers.\n",
        request.meaning()
    );
    write_names(&cnf, &each_game!(level, level => level.sketch()).grid(), &mut out);
    if settings.all_names {
        write_terms(&cnf, &mut out);
    }
    out.push_str("c\nc The constraint groups, with their variables and clauses.\n");
    for Group { about, variables, clauses } in cnf.groups() {
        let _ = writeln!(out, "c {about} ({variables}, {clauses})");
    }
    write_clauses(&cnf, &mut out);
    Ok(out)
}

fn write_names(cnf: &Cnf, board: &Grid<char>, out: &mut String) {
    for meaning in cnf.names().iter().filter(|meaning| !meaning.lit.is_constant()) {
        let Meaning { lit, label, inputs, .. } = meaning;
        let moment = meaning.moment().map_or_else(String::new, |moment| moment + ": ");
        let inputs: String = inputs.iter().map(|&input| format!(" {}", spelt(input))).collect();
        let _ = writeln!(out, "c {} {moment}{}{inputs}", lit.number(), label.name(board));
    }
}

fn spelt(lit: Lit) -> String {
    if lit == Lit::TRUE { "true".into() } else { lit.number().to_string() }
}

fn write_terms(cnf: &Cnf, out: &mut String) {
    out.push_str("c\nc The kinds of variable.\n");
    let mut written = FxHashSet::default();
    let terms = cnf.names().iter().filter(|it| !it.lit.is_constant()).map(|it| it.label.term);
    for Term { name, about, .. } in terms.filter(|term| written.insert(term.name)) {
        let _ = writeln!(out, "c {name}: {about}");
    }
}

/// Proof checkers warn of a repeated literal, and drat-trim fails on an empty clause. So a literal
/// is written once, and an empty clause as the unit clause 1, which one further clause contradicts.
/// The formula keeps its models, and its variables unless it had none.
pub fn write_clauses(cnf: &Cnf, out: &mut String) {
    let is_false = cnf.clauses().any(<[Lit]>::is_empty);
    if is_false {
        out.push_str(
            "c A constraint cannot hold. It is written as 1, and the last clause is -1.\n",
        );
    }
    let variables = cnf.variable_count().max(usize::from(is_false));
    let _ = writeln!(out, "p cnf {variables} {}", cnf.clause_count() + usize::from(is_false));
    let mut written = FxHashSet::default();
    for clause in cnf.clauses() {
        for lit in clause.iter().filter(|&&lit| written.insert(lit)) {
            let _ = write!(out, "{} ", lit.number());
        }
        clause.iter().for_each(|lit| _ = written.remove(lit));
        out.push_str(if clause.is_empty() { "1 0\n" } else { "0\n" });
    }
    if is_false {
        out.push_str("-1 0\n");
    }
}
