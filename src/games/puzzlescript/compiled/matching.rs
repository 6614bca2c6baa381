//! Applies one compiled rule. The matches are found and applied in the interpreter's order.

use super::Compiled;
use super::bytecode::{RuleCode, RunCode};
use super::store::{Store, cells_in};
use crate::games::puzzlescript::turn::{MAX_MATCHES, Runaway};
use crate::grid::Dir;

/// The trail may grow to this many entries for one key.
const LONGEST_TRAIL: usize = 1 << 23;

/// Lists that are kept from rule to rule, so that none allocates.
#[derive(Default)]
pub struct Matcher {
    /// The matches of all rows, each as the starts of its runs.
    found: Vec<u32>,
    /// For each row: where its matches start and end in `found`, its runs, and its present match.
    rows: Vec<RowMatches>,
    partial: Vec<u32>,
    /// The matches that have been tried for the present key.
    pub spent: usize,
}

struct RowMatches {
    first: usize,
    end: usize,
    runs: usize,
    at: usize,
}

#[inline(always)]
fn fits(store: &Store, run: &RunCode, start: u32) -> bool {
    run.probes.iter().all(|probe| store.passes(probe, start))
}

#[inline(always)]
fn replace(store: &mut Store, run: &RunCode, start: u32) -> bool {
    let mut has_changed = false;
    for write in &run.writes {
        if write.condition.as_ref().is_none_or(|probe| store.passes(probe, start)) {
            let (slot, cell) =
                (write.slot.wrapping_add(start), start.wrapping_add_signed(write.offset));
            has_changed |= store.write(slot, cell, write.code);
        }
    }
    has_changed
}

/// The cells of one word at which a run matches, among those at which it may.
#[inline(always)]
fn matching(store: &Store, run: &RunCode, (word, mut cells): (u32, u64)) -> u64 {
    for probe in &run.probes {
        cells &= store.word(probe, word);
        if cells == 0 {
            break;
        }
    }
    cells
}

/// Puts matches, which are found row by row, in their order along the rule's direction.
#[inline(always)]
fn sort(level: &Compiled, rule: &RuleCode, found: &mut [u32]) {
    if found.len() > 1 && !rule.is_independent && matches!(rule.direction, Dir::Up | Dir::Down) {
        found.sort_unstable_by_key(|&cell| level.column_order[cell as usize]);
    }
}

impl Matcher {
    /// Gives nothing if the rule does not match, and else whether it changed anything.
    #[inline(always)]
    pub fn apply(
        &mut self,
        level: &Compiled,
        store: &mut Store,
        rule: &RuleCode,
    ) -> Result<Option<bool>, Runaway> {
        self.found.clear();
        let [run] = &rule.runs[..] else { return self.apply_rows(level, store, rule) };
        let (mut matched, mut gaining) = (0, 0);
        for &(word, starts) in &run.starts {
            let cells = matching(store, run, (word, starts));
            matched |= cells;
            if cells != 0 && !run.writes.is_empty() {
                let gains = run.gains.iter().map(|probe| store.word(probe, word));
                let useful = cells & gains.reduce(|a, b| a | b).unwrap_or(u64::MAX);
                gaining |= useful;
                let tried = if rule.is_monotone { useful } else { cells };
                cells_in(word, tried).for_each(|cell| self.found.push(cell));
            }
        }
        if gaining == 0 {
            return Ok((matched != 0).then_some(false));
        }
        sort(level, rule, &mut self.found);
        let (first, others) = (self.found[0], &self.found[1..]);
        let mut has_changed = replace(store, run, first);
        for &start in others {
            has_changed |=
                (rule.is_independent || fits(store, run, start)) && replace(store, run, start);
        }
        self.spend(self.found.len(), store)?;
        Ok(Some(has_changed))
    }

    fn spend(&mut self, matches: usize, store: &Store) -> Result<(), Runaway> {
        self.spent = self.spent.saturating_add(matches);
        match self.spent > MAX_MATCHES || store.trail.len() > LONGEST_TRAIL {
            true => Err(Runaway::EndlessWork),
            false => Ok(()),
        }
    }

    fn apply_rows(
        &mut self,
        level: &Compiled,
        store: &mut Store,
        rule: &RuleCode,
    ) -> Result<Option<bool>, Runaway> {
        self.rows.clear();
        let mut combinations = 1_usize;
        for row in rule.runs.chunk_by(|_, next| next.continues_row) {
            let first = self.found.len();
            for &(word, starts) in &row[0].starts {
                let cells = matching(store, &row[0], (word, starts));
                cells_in(word, cells).for_each(|cell| self.found.push(cell));
            }
            sort(level, rule, &mut self.found[first..]);
            for known in 1..row.len() {
                self.extend_row(level, store, rule.direction, &row[..=known], first)?;
            }
            let (end, runs) = (self.found.len(), row.len());
            if end == first {
                return Ok(None);
            }
            combinations = combinations.saturating_mul((end - first) / runs);
            self.rows.push(RowMatches { first, end, runs, at: first });
        }
        self.spend(combinations, store)?;
        let mut has_changed = false;
        for number in 0..combinations {
            let starts = self.rows.iter().flat_map(|row| &self.found[row.at..row.at + row.runs]);
            if number == 0
                || rule.is_independent
                || starts.clone().zip(&rule.runs).all(|(&start, run)| fits(store, run, start))
            {
                starts
                    .zip(&rule.runs)
                    .for_each(|(&start, run)| has_changed |= replace(store, run, start));
                self.spend(0, store)?;
            }
            // The first row's match changes fastest, as the lowest digit of a counter does.
            for row in &mut self.rows {
                row.at += row.runs;
                if row.at < row.end {
                    break;
                }
                row.at = row.first;
            }
        }
        Ok(Some(has_changed))
    }

    /// Follows each match from `first` on across an ellipsis, to each match of the last of `runs`.
    fn extend_row(
        &mut self,
        level: &Compiled,
        store: &Store,
        dir: Dir,
        runs: &[RunCode],
        first: usize,
    ) -> Result<(), Runaway> {
        let [.., before, last] = runs else { return Ok(()) };
        self.partial.clear();
        self.partial.extend(self.found.drain(first..));
        let (geometry, known) = (level.layout.geometry, runs.len() - 1);
        for starts in self.partial.chunks(known) {
            let (from, room) = (starts[known - 1], geometry.room(starts[known - 1] as usize, dir));
            for steps in before.length..(room as u32 + 2).saturating_sub(last.length) {
                let start = geometry.ahead(from as usize, dir, steps as usize) as u32;
                let may_start = |&(word, cells): &(u32, u64)| {
                    word == start / 64 && cells >> (start % 64) & 1 != 0
                };
                if fits(store, last, start) && last.starts.iter().any(may_start) {
                    self.found.extend(starts);
                    self.found.push(start);
                }
            }
            if self.found.len() > MAX_MATCHES {
                return Err(Runaway::EndlessWork);
            }
        }
        Ok(())
    }
}
