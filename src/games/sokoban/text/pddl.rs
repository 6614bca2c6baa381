//! Sokoban as PDDL problems: those of the International Planning Competition, and our own.

use super::Collection;
use super::cause::SokobanCause;
use std::collections::HashSet;

use super::atoms::{Atom, MAX_ARGUMENTS};
use super::instance::{Facts, entry};
use crate::toolkits::text::budget::{Budget, overflow};
use crate::toolkits::text::lines::Line;
use crate::toolkits::text::problem::excerpt;
use crate::toolkits::text::tokens::{Token, Tokens};
use crate::toolkits::text::{Place, Problem};

/// What our own export calls every problem.
const NO_NAME: &str = "level";

/// Reads the text if it starts as PDDL does. Each problem in it is a level.
pub fn read(lines: &[Line], draws_board: &dyn Fn() -> bool) -> Option<Result<Collection, Problem>> {
    let start = Tokens::hyphenated(lines, ';');
    let is_defined = start.clone().nth(2).is_some_and(|token| token.text == "(");
    // Early PDDL files name a Lisp package first.
    let is_pddl = (opens(&start, "define") && is_defined) || opens(&start, "in-package");
    (is_pddl && !draws_board()).then(|| read_problems(lines))
}

/// Whether a list that starts with `word` comes next.
fn opens(tokens: &Tokens, word: &str) -> bool {
    let mut ahead = tokens.clone();
    ahead.accept("(") && ahead.peek().is_some_and(|next| next.text.eq_ignore_ascii_case(word))
}

fn read_problems(lines: &[Line]) -> Result<Collection, Problem> {
    let (mut collection, mut budget) = (Collection::default(), Budget::default());
    let mut tokens = Tokens::hyphenated(lines, ';');
    let mut refusal = tokens.place().problem(SokobanCause::NoPddlProblem);
    let mut rest = lines;
    while tokens.peek().is_some() {
        let place = tokens.place();
        if !opens(&tokens, "define") {
            tokens.next();
            continue;
        }
        tokens.nth(1);
        let mut problem = Definition::default();
        let is_problem = opens(&tokens, "problem");
        let outcome = if is_problem { problem.read(&mut tokens) } else { Ok(()) };
        let mut last_line = place.line;
        while !opens(&tokens, "define")
            && let Some(token) = tokens.next()
        {
            last_line = token.place.line;
        }
        let end = if tokens.peek().is_some() { last_line } else { usize::MAX };
        let (own, after) = rest.split_at(rest.partition_point(|line| line.place.line <= end));
        rest = after;
        if !is_problem {
            let cause = SokobanCause::PddlDomain;
            refusal = place.problem(cause);
        } else if !problem.is_sokoban() {
            let domain = excerpt(&problem.domain);
            let cause = SokobanCause::OtherDomain { domain };
            refusal = outcome.err().unwrap_or(place.problem(cause));
        } else if let Some(rest) = overflow(&collection.entries, place) {
            collection.entries.push(rest);
            break;
        } else {
            let mut entry = entry(own, ';', outcome.map(|()| problem.facts), &mut budget);
            if entry.title.is_empty() && problem.name != NO_NAME {
                entry.title = problem.name;
            }
            collection.entries.push(entry);
        }
    }
    if collection.entries.is_empty() { Err(refusal) } else { Ok(collection) }
}

#[derive(Default)]
struct Definition {
    name: String,
    domain: String,
    facts: Facts,
}

impl Definition {
    fn is_sokoban(&self) -> bool {
        let states = |name: &str| self.facts.init.iter().any(|atom| atom.name == name);
        [&self.name, &self.domain].iter().any(|name| name.to_ascii_lowercase().contains("soko"))
            || states("movedir")
            || (states("atrobot") && states("adjacent") && states("clear"))
    }

    /// Reads the sections of a problem, up to its closing bracket.
    fn read(&mut self, tokens: &mut Tokens) -> Result<(), Problem> {
        let (mut players, mut goal_place) = (Vec::new(), tokens.place());
        while tokens.peek().is_none_or(|token| token.text != ")") {
            open(tokens)?;
            tokens.accept(":");
            let section = word(tokens)?;
            match section.text.to_ascii_lowercase().as_str() {
                "problem" => self.name = name(tokens)?,
                "domain" => self.domain = name(tokens)?,
                "objects" => players = players_among(tokens)?,
                "init" => atoms(tokens, &mut self.facts.init)?,
                "goal" => {
                    goal_place = section.place;
                    atoms(tokens, &mut self.facts.goal)?
                }
                "metric" | "requirements" | "length" => skip_list(tokens)?,
                other => {
                    let cause = SokobanCause::UnknownSection { name: excerpt(other) };
                    return Err(section.place.problem(cause));
                }
            }
        }
        let Facts { init, goal } = &mut self.facts;
        let is_player = |atom: &&Atom| atom.name == "isplayer" || atom.name == "player";
        let names: HashSet<_> = init
            .iter()
            .chain(&players)
            .filter(is_player)
            .map(|atom| atom.arguments.first())
            .collect();
        let is_box = |atom: &Atom| atom.name == "at" && !names.contains(&atom.arguments.first());
        if goal.is_empty() && init.iter().any(is_box) {
            return Err(goal_place.problem(SokobanCause::BoxesWithoutGoal));
        }
        if !init.is_empty() {
            init.extend(players);
        }
        Ok(())
    }
}

/// Takes an opening bracket, unless it starts the next problem.
fn open(tokens: &mut Tokens) -> Result<(), Problem> {
    if opens(tokens, "define") { Err(unclosed(tokens.place())) } else { tokens.expect("(") }
}

fn unclosed(place: Place) -> Problem {
    place.problem(SokobanCause::UnclosedBracket)
}

fn word<'a>(tokens: &mut Tokens<'a>) -> Result<Token<'a>, Problem> {
    let is_word =
        |token: &Token| token.text.starts_with(|c: char| c.is_alphanumeric() || "-_".contains(c));
    let word = tokens.peek().filter(is_word).ok_or_else(|| tokens.unexpected("a name"))?;
    tokens.next();
    Ok(word)
}

/// A name that ends its list. Generators put full stops and the like in them.
fn name(tokens: &mut Tokens) -> Result<String, Problem> {
    let mut name = String::new();
    while let Some(token) = tokens.peek().filter(|token| !["(", ")"].contains(&token.text)) {
        name += token.text;
        tokens.next();
    }
    tokens.expect(")").map(|()| name)
}

/// Passes over the rest of a list.
fn skip_list(tokens: &mut Tokens) -> Result<(), Problem> {
    let mut depth = 1_usize;
    while depth > 0 {
        if opens(tokens, "define") {
            return Err(unclosed(tokens.place()));
        }
        match tokens.next().ok_or_else(|| tokens.unexpected("\")\""))?.text {
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}

/// Reads a typed list of objects, and gives a fact for each of the type `player`. Where a type
/// leaves it open, as `thing` does, the name tells.
fn players_among(tokens: &mut Tokens) -> Result<Vec<Atom>, Problem> {
    let (mut players, mut names) = (Vec::new(), Vec::new());
    loop {
        let kind = match () {
            () if tokens.accept("-") => word(tokens)?.text.to_ascii_lowercase(),
            () if tokens.accept(")") => String::new(),
            () => {
                let name = word(tokens)?;
                names.push((name.text.to_ascii_lowercase(), name.place));
                continue;
            }
        };
        let is_open = matches!(kind.as_str(), "" | "thing" | "object");
        for (name, place) in names.drain(..) {
            if kind == "player" || (is_open && name.starts_with("player")) {
                Atom::new("is-player", vec![name], place).add_to(&mut players)?;
            }
        }
        if kind.is_empty() {
            return Ok(players);
        }
    }
}

/// Reads the rest of a section: facts, which `and` may group. Costs are passed over.
fn atoms(tokens: &mut Tokens, atoms: &mut Vec<Atom>) -> Result<(), Problem> {
    let mut depth = 1_usize;
    while depth > 0 {
        if tokens.accept(")") {
            depth -= 1;
            continue;
        }
        let place = tokens.place();
        open(tokens)?;
        if tokens.accept("=") {
            skip_list(tokens)?;
            continue;
        }
        let head = word(tokens)?;
        if head.text.eq_ignore_ascii_case("and") {
            depth += 1;
            continue;
        }
        let mut arguments = Vec::new();
        while !tokens.accept(")") {
            if tokens.peek().is_some_and(|next| next.text == "(")
                || arguments.len() == MAX_ARGUMENTS
            {
                let head = excerpt(head.text);
                return Err(place.problem(SokobanCause::NotAPlainFact { head }));
            }
            arguments.push(word(tokens)?.text.to_ascii_lowercase());
        }
        Atom::new(head.text, arguments, place).add_to(atoms)?;
    }
    Ok(())
}
