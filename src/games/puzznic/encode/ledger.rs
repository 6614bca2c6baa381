//! The `ledger` switch: implied constraints that count moves. Each move is charged to the pattern
//! of its block. On every board, a pattern's *cost* is at least its moves so far and the slides
//! that its blocks still need to meet, and the costs must add up to no more than the horizon.
//!
//! The true numbers of moves satisfy all of this, so no plan is lost. Only the sum depends on the
//! horizon, so what a solver learns about the costs also serves the next one.

use super::meetings::{Meetings, NEVER};
use super::timeline::Timeline;
use crate::games::puzznic::Pattern;
use crate::grid::Cell;
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, LowerBound, Switch, Term, Time, Unary};
use rustc_hash::FxHashMap;

pub const LEDGER: Switch =
    Switch::new("ledger", "each pattern needs so many moves to meet, and these must add up");

const GROUP: GroupSpec =
    GroupSpec::implied("The ledger", "the moves that each pattern needs must fit in the horizon")
        .of_all_pieces();

const SPENT: Term = Term::helper(
    Time::After,
    "pattern {which} has had at least {n} moves",
    "How often a block of that pattern has been moved so far.",
);
const NEED: Term = Term::helper(
    Time::After,
    "pattern {which} needs at least {n} more moves",
    "The slides that its blocks need to meet, were all other blocks helpful.",
);
const COST: Term = Term::helper(
    Time::Always,
    "pattern {which} costs at least {n}",
    "How often blocks of that pattern are moved in the whole plan.",
);

/// The clauses for three blocks are cubic in the cells that they may be on. Beyond this many cells
/// they cost more than they prune.
const MOST_TRIPLE_CELLS: usize = 40;

/// The cells that a pattern's blocks may be on, each with the literal that says one is.
type Places = [(Cell, Lit)];

struct Account {
    pattern: Pattern,
    /// How many the pattern starts with.
    blocks: usize,
    spent: Unary,
    cost: LowerBound,
    /// How many digits the cost had after each step.
    lengths: Vec<usize>,
}

pub struct Ledger {
    meetings: Meetings,
    triples: FxHashMap<[Cell; 3], usize>,
    /// By pattern.
    accounts: Vec<Account>,
}

impl Ledger {
    pub fn new(f: &mut Cnf, meetings: Meetings, timeline: &Timeline) -> Ledger {
        f.group(&GROUP);
        let account = |(blocks, &pattern): (usize, &Pattern)| Account {
            pattern,
            blocks,
            spent: Unary::default(),
            cost: LowerBound::new(COST.of(pattern)),
            lengths: Vec::new(),
        };
        let accounts = timeline.block_counts().zip(timeline.patterns()).map(account);
        let mut ledger =
            Ledger { meetings, triples: FxHashMap::default(), accounts: accounts.collect() };
        ledger.book(f, &timeline.board(0).blocks);
        ledger
    }

    /// For the board that `step`, from 0, leads to.
    pub fn add_step(&mut self, f: &mut Cnf, timeline: &Timeline, step: usize) {
        f.group(&GROUP);
        let before = timeline.board(step);
        for (account, cells) in self.accounts.iter_mut().zip(&before.blocks) {
            let options = timeline.options(step).iter();
            let moved = f.select(
                options.map(|&(lit, it)| (lit, cells[before.walls.cell(it.row, it.column)])),
            );
            account.spent = f.increment(&account.spent, moved, usize::MAX);
            f.name_digits(&account.spent, SPENT.of(account.pattern));
        }
        self.book(f, &timeline.board(step + 1).blocks);
    }

    fn book(&mut self, f: &mut Cnf, blocks: &[Vec<Lit>]) {
        for (pattern, cells) in blocks.iter().enumerate() {
            let places = cells.iter().copied().enumerate().filter(|place| place.1.is_possible());
            let need = self.need(f, &places.collect::<Vec<_>>(), pattern);
            let Account { spent, cost, lengths, .. } = &mut self.accounts[pattern];
            cost.raise_to_sum(f, (0..=spent.most()).map(|n| (n, spent.at_least(n))), &need);
            lengths.push(cost.most());
        }
    }

    /// The slides that a pattern still needs. Two or three blocks can only vanish all at once.
    fn need(&mut self, f: &mut Cnf, places: &Places, account: usize) -> LowerBound {
        let Account { pattern, blocks, .. } = self.accounts[account];
        let mut need = LowerBound::new(NEED.of(pattern));
        if blocks == 2 {
            for (index, &(a, on_a)) in places.iter().enumerate() {
                for &(b, on_b) in &places[..index] {
                    need.raise(f, [on_a, on_b], self.meetings.pair(a, b));
                }
            }
        } else {
            self.nearest_partners(f, places, &mut need);
        }
        if blocks == 3 && places.len() <= MOST_TRIPLE_CELLS {
            self.all_three(f, places, &mut need);
        }
        need
    }

    /// Every block must meet some partner.
    fn nearest_partners(&self, f: &mut Cnf, places: &Places, need: &mut LowerBound) {
        for &(cell, here) in places {
            let others = places.iter().filter(|other| other.0 != cell);
            let others = others.map(|&(other, lit)| (self.meetings.pair(cell, other), lit));
            let mut others: Vec<_> = others.chain([(NEVER, Lit::FALSE)]).collect();
            others.sort_unstable();
            let mut conditions = vec![here];
            for ring in others.chunk_by(|a, b| a.0 == b.0) {
                need.raise(f, conditions.iter().copied(), ring[0].0);
                conditions.extend(ring.iter().map(|other| !other.1));
            }
        }
    }

    /// Only where three blocks need more than their nearest partners say.
    fn all_three(&mut self, f: &mut Cnf, places: &Places, need: &mut LowerBound) {
        let Ledger { meetings, triples, .. } = self;
        for (i, &(a, on_a)) in places.iter().enumerate() {
            for (j, &(b, on_b)) in places[..i].iter().enumerate() {
                for &(c, on_c) in &places[..j] {
                    let slides =
                        *triples.entry([a, b, c]).or_insert_with(|| meetings.triple([a, b, c]));
                    let [ab, ac, bc] = [(a, b), (a, c), (b, c)].map(|(a, b)| meetings.pair(a, b));
                    if slides > ab.min(ac).max(ab.min(bc)).max(ac.min(bc)) {
                        need.raise(f, [on_a, on_b, on_c], slides);
                    }
                }
            }
        }
    }

    /// The costs after `steps` add up to no more than `horizon`.
    pub fn balance(&self, f: &mut Cnf, steps: usize, horizon: usize) {
        f.group(&GROUP);
        let cost = |account: &Account| account.cost.up_to(account.lengths[steps]);
        f.limit_sum(&self.accounts.iter().map(cost).collect::<Vec<_>>(), horizon);
    }
}
