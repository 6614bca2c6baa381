//! The sections RULES and WINCONDITIONS: rules are gathered into groups, and groups into loops.

use super::cause::ScriptCause;
use super::expansion::Expander;
use super::lines::{Line, Word};
use super::lowering::{Lowerer, filter};
use super::names::{Names, mentions};
use super::objects::Object;
use super::program::{Block, Filter, Goal, Group, Quantifier, Value};
use super::syntax;
use crate::toolkits::text::{Place, Problem};

/// Returns the blocks of each phase.
pub fn read_rules(
    lines: &[Line],
    names: &Names,
    objects: &[Object],
    warnings: &mut Vec<Problem>,
) -> Result<[Vec<Block>; 2], Problem> {
    let mut expander = Expander::new(names, objects);
    let mut lowerer = Lowerer::new(names, objects);
    let mut phases = [vec![Block::default()], vec![Block::default()]];
    let (mut open_loop, mut can_join, mut tag): (Option<Place>, _, Value) = (None, false, 0);
    for line in lines {
        let words = words_of(line, warnings);
        let Some(Word { text: first, place }) = words.first().cloned() else { continue };
        if first == "startloop" || first == "endloop" {
            open_loop = match (open_loop, first == "startloop") {
                (None, true) => Some(place),
                (Some(_), false) => None,
                (None, false) => return Err(place.problem(ScriptCause::UnopenedLoop)),
                (Some(Place { line, .. }), true) => {
                    return Err(place.problem(ScriptCause::NestedLoop { line }));
                }
            };
            let block = Block { loop_line: open_loop.map(|it| it.line), groups: Vec::new() };
            phases.iter_mut().for_each(|blocks| blocks.push(block.clone()));
            can_join = false;
            continue;
        }
        let written = syntax::read(line, words, names, warnings)?;
        if written.is_joined && !can_join {
            return Err(place.problem(ScriptCause::NothingToJoin));
        }
        can_join = true;
        if written.cells.is_empty() {
            continue;
        }
        let instances = expander.expand(&written).map_err(|cause| place.problem(cause))?;
        tag += Value::from(!written.is_joined || tag == 0);
        let block = phases[usize::from(written.is_late)].last_mut().expect("it starts with one");
        if block.groups.last().is_none_or(|group| group.tag != tag) {
            let (line, is_random) = (line.number, written.is_random);
            block.groups.push(Group { tag, line, is_random, rules: Vec::new() });
        }
        let rules = &mut block.groups.last_mut().expect("one was just made").rules;
        let before = rules.len();
        for instance in &instances {
            let rule = lowerer.lower(instance, &written, tag);
            rules.extend(rule.map_err(|cause| written.place.problem(cause))?);
        }
        warnings.extend((rules.len() == before).then(|| place.problem(ScriptCause::NeverMatches)));
    }
    match open_loop {
        Some(place) => Err(place.problem(ScriptCause::UnclosedLoop)),
        None => Ok(phases),
    }
}

fn words_of(line: &Line, warnings: &mut Vec<Problem>) -> Vec<Word> {
    let mut words = line.words(&["[", "]", "|", "->"]);
    let is_late = |word: &Word| line.comment_column.is_some_and(|it| word.place.column > it);
    if let Some(first) = words.iter().position(is_late) {
        warnings.push(words[first].place.problem(ScriptCause::RuleAfterComment));
        words.truncate(first);
    }
    // The plus needs no space after it.
    if let Some(Word { text, place }) = words.first().cloned()
        && let Some(rest) = text.strip_prefix('+').filter(|rest| !rest.is_empty())
    {
        words[0].text.truncate(1);
        let place = Place { column: place.column + 1, ..place };
        words.insert(1, Word { text: rest.to_owned(), place });
    }
    words
}

pub fn read_goals(lines: &[Line], names: &Names, objects: &[Object]) -> Result<Vec<Goal>, Problem> {
    let (mut goals, mut mention) = (Vec::new(), mentions());
    for words in lines.iter().map(|line| line.words(&[])).filter(|words| !words.is_empty()) {
        let faulty = || words[0].place.problem(ScriptCause::BadWinCondition);
        let quantifier = match words[0].text.as_str() {
            "all" => Quantifier::All,
            "some" | "any" => Quantifier::Some,
            "no" => Quantifier::No,
            _ => return Err(faulty()),
        };
        let mut named = |word: &Word| {
            let meaning = names.meaning(word)?;
            mention(word, meaning.objects()).map(|()| filter(meaning, objects))
        };
        let (subject, on) = match &words[1..] {
            [subject] => (named(subject)?, Filter { tests: Vec::new(), needs_all: true }),
            [subject, joint, on] if joint.text == "on" => (named(subject)?, named(on)?),
            _ => return Err(faulty()),
        };
        goals.push(Goal { quantifier, subject, on });
    }
    Ok(goals)
}
