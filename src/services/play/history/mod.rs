//! Everything that was done in a level, restarts included, so that all of it can be undone and
//! redone. Each step also goes into the tree, which keeps the lines that the history lets go of.

mod lines;
mod milestones;
mod saving;

use super::origin::Origin;
use super::tree::{NodeId, ROOT, SPEND_LIFE, Tree, fact};
use crate::grid::{Cell, Dir};
use crate::toolkits::controls::Controls;
use crate::toolkits::rules::{Event, Illegal, NotationError, Played};
use crate::toolkits::symmetry::Isometry;
use milestones::Milestones;
use std::collections::VecDeque;

/// How many of the player's last steps leave tracks.
pub const TRACKS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action<M> {
    Move(M),
    Restart,
    SpendLife,
}

#[derive(Clone, Copy)]
struct Entry<M> {
    action: Action<M>,
    /// Set where a turn starts. Undo and redo take a whole turn, such as all the steps of one tap.
    turn: Option<Origin>,
    /// Where the action leads in the tree.
    node: NodeId,
}

/// A position, and what it took since the last restart.
#[derive(Clone)]
pub struct Attempt<G> {
    pub position: G,
    pub moves: u32,
    pub pushes: u32,
    pub lives_spent: u32,
    /// How many moves had been made at the last checkpoint.
    pub checkpoint: u32,
    /// The greatest origin of the turns.
    pub origin: Origin,
    /// The cells that the player last stepped from, newest first, and which way.
    pub tracks: VecDeque<(Cell, Dir)>,
    pub facing: Option<Dir>,
}

pub struct History<G: Controls> {
    start: G,
    /// It leads from the level as it is written to the positions here. Texts are never turned.
    pub view: Isometry,
    back: Isometry,
    entries: Vec<Entry<G::Move>>,
    /// How many entries have been played; the rest can be redone.
    done: usize,
    pub now: Attempt<G>,
    milestones: Milestones<Attempt<G>>,
    pub tree: Tree,
    /// Each new step is spelt here, which spares an allocation.
    spelling: String,
}

// Saved histories are stored by users, so this never changes.
const RESTART: &str = "restart";

/// Why an action that is no move is refused.
#[derive(Debug, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Refusal {
    #[error("no life can be spent now")]
    NoLifeToSpend,
}

impl<G: Controls> History<G> {
    /// `view` has led to `level`.
    pub fn new(level: &G, view: Isometry) -> Self {
        let (start, back, tree) = (level.start(), view.inverse(), Tree::default());
        History {
            now: Self::fresh(&start),
            start,
            view,
            back,
            entries: Vec::new(),
            done: 0,
            milestones: Milestones::default(),
            tree,
            spelling: String::new(),
        }
    }

    /// Goes on with the same game on `level`, to which `view` has led.
    pub fn show_on(&mut self, level: &G, view: Isometry) {
        let (change, done) = (self.back.then(view), self.done);
        for entry in &mut self.entries {
            if let Action::Move(step) = &mut entry.action {
                *step = G::moved(*step, change);
            }
        }
        (self.start, self.view, self.back) = (level.start(), view, view.inverse());
        self.forget_after(0);
        self.replay_up_to(done);
    }

    pub fn start(&self) -> &G {
        &self.start
    }

    /// A plan's steps as they are played here.
    pub fn read(&self, plan: &str) -> Result<Vec<G::Move>, NotationError> {
        let mut steps = G::read_plan(plan)?;
        steps.iter_mut().for_each(|step| *step = G::moved(*step, self.view));
        Ok(steps)
    }

    fn read_actions(&self, text: &str) -> Option<Vec<Action<G::Move>>> {
        Some(match text {
            RESTART => vec![Action::Restart],
            SPEND_LIFE => vec![Action::SpendLife],
            _ => self.read(text).ok()?.into_iter().map(Action::Move).collect(),
        })
    }

    fn write(&self, action: Action<G::Move>, played: Played, out: &mut String) {
        match action {
            Action::Move(step) => G::write_step(G::moved(step, self.back), played, out),
            Action::Restart => out.push_str(RESTART),
            Action::SpendLife => out.push_str(SPEND_LIFE),
        }
    }

    fn fresh(start: &G) -> Attempt<G> {
        Attempt {
            position: start.clone(),
            moves: 0,
            pushes: 0,
            lives_spent: 0,
            checkpoint: 0,
            origin: Origin::Player,
            tracks: VecDeque::new(),
            facing: None,
        }
    }

    pub fn done(&self) -> usize {
        self.done
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The node of the position after `done` entries.
    pub fn node(&self, done: usize) -> NodeId {
        self.entries[..done.min(self.len())].last().map_or(ROOT, |entry| entry.node)
    }

    /// The action that redo would play first.
    pub fn upcoming(&self) -> Option<Action<G::Move>> {
        self.entries.get(self.done).map(|entry| entry.action)
    }

    /// The move that has led to the position, if the last action was one.
    pub fn last_move(&self) -> Option<G::Move> {
        match self.entries[..self.done].last()?.action {
            Action::Move(step) => Some(step),
            Action::Restart | Action::SpendLife => None,
        }
    }

    /// The entries after the first `kept` are about to change.
    fn forget_after(&mut self, kept: usize) {
        if G::IS_INTERPRETED {
            self.milestones.forget_after(kept);
        }
    }

    fn apply(
        &mut self,
        action: Action<G::Move>,
        turn: Option<Origin>,
        watch: &mut impl FnMut(Event),
    ) -> Result<Played, Illegal> {
        let (now, mut played) = (&mut self.now, Played::Walk);
        match action {
            Action::Move(step) => {
                let heading = G::heading(step);
                let before = G::IS_INTERPRETED.then(|| now.position.clone());
                played = now.position.play_watched(step, &mut |event| {
                    if let (Event::Walk { from, .. }, Some(dir)) = (event, heading) {
                        now.tracks.truncate(TRACKS - 1);
                        now.tracks.push_front((from, dir));
                    }
                    watch(event);
                })?;
                now.facing = heading;
                now.moves += 1;
                if before.is_some_and(|before| now.position.has_new_checkpoint(&before)) {
                    now.checkpoint = now.moves;
                }
                now.pushes += u32::from(played == Played::Push);
            }
            Action::Restart => *now = Self::fresh(&self.start),
            Action::SpendLife => {
                let revived = now.position.revived().filter(|_| now.lives_spent < G::LIVES);
                now.position = revived.ok_or(Illegal(&Refusal::NoLifeToSpend))?;
                now.lives_spent += 1;
            }
        }
        now.origin = now.origin.max(turn.unwrap_or_default());
        self.done += 1;
        if G::IS_INTERPRETED {
            self.milestones.pass(self.done, now);
        }
        Ok(played)
    }

    /// Plays a new action. What could be redone stays only in the tree. An illegal action changes
    /// nothing.
    pub fn push(
        &mut self,
        action: Action<G::Move>,
        turn: Option<Origin>,
        watch: &mut dyn FnMut(Event),
    ) -> Result<(), Illegal> {
        if action == Action::Restart {
            self.note_win();
        }
        let parent = self.node(self.done);
        self.forget_after(self.done);
        let played = self.apply(action, turn, &mut |event| watch(event))?;
        let mut node = ROOT;
        if action != Action::Restart {
            let mut spelling = std::mem::take(&mut self.spelling);
            spelling.clear();
            self.write(action, played, &mut spelling);
            let facts = (u8::from(turn.is_none()) * fact::CONTINUES_TURN)
                | (u8::from(played == Played::Push) * fact::MOVES_PIECE);
            node = self.tree.grow(parent, &spelling, self.now.origin, facts);
            self.spelling = spelling;
        }
        // Finding the line again in the tree would replay all of it at each step along it.
        if G::IS_INTERPRETED
            && node != ROOT
            && let Some(same) = self.entries.get_mut(self.done - 1).filter(|it| it.node == node)
        {
            same.turn = turn;
            return Ok(());
        }
        self.entries.truncate(self.done - 1);
        self.entries.push(Entry { action, turn, node });
        Ok(())
    }

    /// Tells the tree if the position is won. That takes a look at the whole board, so it is done
    /// after a run of steps, and not after each.
    pub fn note_win(&mut self) {
        if self.now.position.is_won() {
            self.tree.note(self.node(self.done), fact::WINS);
        }
    }

    /// Plays the upcoming action again.
    pub fn advance(&mut self, watch: &mut impl FnMut(Event)) {
        if let Some(&Entry { action, turn, .. }) = self.entries.get(self.done) {
            self.apply(action, turn, watch).expect("every entry was legal when it was recorded");
        }
    }

    /// Goes to where `done` entries have been played.
    pub fn seek(&mut self, done: usize) {
        let done = done.min(self.len());
        if done < self.done {
            return self.replay_up_to(done);
        }
        (self.done..done).for_each(|_| self.advance(&mut |_| {}));
    }

    fn replay_up_to(&mut self, done: usize) {
        (self.done, self.now) = (self.attempt_start(done), Self::fresh(&self.start));
        if G::IS_INTERPRETED
            && let Some((passed, then)) = self.milestones.last_within(self.done, done)
        {
            (self.done, self.now) = (passed, then.clone());
        }
        self.seek(done);
    }

    /// The entry just after the last restart among the first `done`.
    pub fn attempt_start(&self, done: usize) -> usize {
        done - self.tree[self.node(done)].depth as usize
    }

    pub fn previous_turn(&self) -> usize {
        self.entries[..self.done].iter().rposition(|entry| entry.turn.is_some()).unwrap_or(0)
    }

    pub fn next_turn(&self) -> usize {
        (self.done + 1..self.len())
            .find(|&at| self.entries[at].turn.is_some())
            .unwrap_or(self.len())
    }

    /// The nearest place before or after the present one at which a piece has just moved, or at
    /// which an attempt begins or ends.
    pub fn nearest_push(&self, is_forward: bool) -> usize {
        let is_stop = |&done: &usize| {
            let [node, next] = [done, done + 1].map(|done| self.node(done));
            node == ROOT || next == ROOT || self.tree[node].is(fact::MOVES_PIECE)
        };
        match is_forward {
            true => (self.done + 1..self.len()).find(is_stop).unwrap_or(self.len()),
            false => (0..self.done).rfind(is_stop).unwrap_or(0),
        }
    }

    /// The attempt that ends after `done` entries, as a plan; there is none once a life was spent.
    pub fn plan(&self, done: usize) -> Option<String> {
        self.tree.plan(self.node(done), G::SEPARATOR)
    }

    /// The attempt as far as it has been played, and then `steps`.
    pub fn plan_followed_by(&self, steps: &[G::Move]) -> Option<String> {
        let mut text = self.plan(self.done)?;
        for &step in steps {
            text.push_str(G::SEPARATOR);
            self.write(Action::Move(step), Played::Walk, &mut text);
        }
        Some(text)
    }

    /// For each hinted turn, how many entries have been played when it ends.
    pub fn ends_of_hinted_turns(&self) -> impl Iterator<Item = usize> {
        let mut end = 0;
        self.entries.chunk_by(|_, next| next.turn.is_none()).filter_map(move |turn| {
            end += turn.len();
            (turn[0].turn == Some(Origin::Hint)).then_some(end)
        })
    }
}
