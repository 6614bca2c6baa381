//! How a session does each thing that [`Play`] offers.

use super::Session;
use crate::services::play::hint::Hint;
use crate::services::play::hinted::HintedMoves;
use crate::services::play::history::{Action, History};
use crate::services::play::interface::{Play, SavedGame, Standing};
use crate::services::play::origin::Origin;
use crate::services::play::outcome::Outcome;
use crate::services::play::tree::{NodeId, ROOT, Tree};
use crate::toolkits::controls::{Controls, Input, Manner};
use crate::toolkits::plan::{self, PlanError};
use crate::toolkits::rules::Played;
use crate::toolkits::scene::{Mark, MarkKind, Scene, Sketch, Spot, words};
use crate::toolkits::symmetry::{Isometry, Orientation};

impl<G: Controls> Play for Session<G> {
    fn input(&mut self, input: Input) -> Outcome {
        if self.position().is_won() {
            return Outcome::default();
        }
        let outcome = self.try_input(input).unwrap_or_else(|cause| {
            let is_plain = matches!(input, Input::Arrow { .. }) && !G::IS_INTERPRETED;
            self.refusal = Some(cause).filter(|_| !is_plain);
            Outcome::of_refusal(cause)
        });
        self.reach.follow(&self.history.now.position, self.cursor);
        outcome
    }

    fn tick(&mut self) -> Outcome {
        let Some(step) = self.position().tick().filter(|_| !self.position().is_won()) else {
            return Outcome::default();
        };
        let turn = (self.history.now.moves == 0).then_some(Origin::Player);
        self.history.now.position.prepare(&mut self.cursor, step);
        let played = self.perform(1, |session, _, events| {
            session.history.push(Action::Move(step), turn, &mut |event| events.push(event))
        });
        self.history.note_win();
        self.refusal = played.as_ref().err().copied();
        played.unwrap_or_else(Outcome::of_refusal)
    }

    fn undo(&mut self) {
        self.seek(self.history.previous_turn());
    }

    fn redo(&mut self) -> Outcome {
        self.let_go();
        if let Some(Action::Move(step)) = self.history.upcoming() {
            self.history.now.position.prepare(&mut self.cursor, step);
        }
        let count = self.history.next_turn() - self.history.done();
        let told = self.perform(count, |session, _, events| {
            session.history.advance(&mut |event| events.push(event));
            Ok(())
        });
        told.unwrap_or_default()
    }

    fn restart(&mut self) {
        self.jumped();
        if self.history.done() > self.history.attempt_start(self.history.done()) {
            self.act(Action::Restart);
        }
    }

    fn spend_life(&mut self) {
        self.act(Action::SpendLife);
    }

    fn seek(&mut self, done: usize) {
        self.history.seek(done);
        self.jumped();
    }

    fn step_by_push(&mut self, is_forward: bool) {
        self.seek(self.history.nearest_push(is_forward));
    }

    fn adopt(&mut self, plan: &str, origin: Origin) -> Result<(), PlanError> {
        let steps = self.legal_steps(plan)?;
        self.restart();
        self.record(steps, |index| (index == 0).then_some(origin));
        Ok(())
    }

    fn play_on(&mut self, moves: &str) -> Result<(), PlanError> {
        let steps = self.history.read(moves)?;
        plan::replay(self.position(), &steps)?;
        // No later step can be played without the first, so that alone need say where it is from.
        let origin = |index| if index == 0 { Origin::Imported } else { Origin::Player };
        self.record(steps, |index| Some(origin(index)));
        Ok(())
    }

    fn load_plan(&mut self, plan: &str) -> Result<(), PlanError> {
        let steps = self.legal_steps(plan)?;
        self.history = History::new(self.history.start(), self.history.view);
        self.record(steps, |_| Some(Origin::Player));
        self.history.seek(G::saved_position(plan).unwrap_or(0));
        Ok(())
    }

    fn hint(&mut self, plan: &str) -> Option<String> {
        let steps = self.history.read(plan).ok()?;
        self.let_go();
        let hint = Hint::of_move(&self.history.now.position, &steps, &mut self.cursor)?;
        self.hinted.note(&self.history, &steps[..hint.0.marks.len()]);
        self.show_hint(Some(hint))
    }

    fn hint_piece(&mut self, plan: &str) -> Option<String> {
        self.let_go();
        self.show_hint(Hint::of_piece(self.position(), &self.history.read(plan).ok()?))
    }

    fn tree(&self) -> &Tree {
        &self.history.tree
    }

    fn tree_mut(&mut self) -> &mut Tree {
        &mut self.history.tree
    }

    fn find(&self, plan: &str) -> Option<NodeId> {
        self.history.find(plan)
    }

    fn plan_to(&self, node: NodeId) -> Option<String> {
        self.history.tree.plan(node, G::SEPARATOR)
    }

    fn visit(&mut self, node: NodeId, depth: usize) -> bool {
        let is_whole = self.history.visit(node, depth).is_some();
        self.hinted.recall(&self.history);
        self.jumped();
        is_whole
    }

    fn prune(&mut self, node: NodeId) {
        if node != ROOT {
            self.history.prune(node);
            self.hinted = HintedMoves::default();
            self.hinted.recall(&self.history);
            self.jumped();
        }
    }

    fn orientations(&self) -> &'static [Orientation] {
        G::ORIENTATIONS
    }

    fn orient(&mut self, orientation: Orientation) {
        if G::ORIENTATIONS.contains(&orientation) {
            let (level, view) = self.level.oriented(orientation);
            self.history.show_on(&level, view);
            self.cursor = self.position().first_cursor();
            self.jumped();
        }
    }

    fn view(&self) -> Isometry {
        self.history.view
    }

    fn as_shown(&self, plan: &str) -> Option<[String; 2]> {
        let level = self.level.oriented(self.history.view.orientation).0;
        let replay = plan::replay(&level, &self.history.read(plan).ok()?).ok()?;
        Some([level.to_text(), replay.text])
    }

    fn sketch_after(&self, plan: &str) -> Option<Sketch> {
        let mut position = self.history.start().clone();
        self.history
            .read(plan)
            .ok()?
            .into_iter()
            .try_for_each(|it| position.play(it).ok().map(drop))?;
        Some(position.sketch())
    }

    fn rest_of(&self, plan: &str, start: &str) -> Option<String> {
        let (plan, start) = (G::read_plan(plan).ok()?, G::read_plan(start).ok()?);
        let mut rest = String::new();
        for &step in plan.strip_prefix(start.as_slice())? {
            G::write_step(step, Played::Walk, &mut rest);
            rest.push_str(G::SEPARATOR);
        }
        Some(rest)
    }

    fn save(&self) -> SavedGame {
        let history = &self.history;
        SavedGame { history: history.save(), done: history.done(), tree: history.tree.write() }
    }

    fn restore(&mut self, earlier: &[String], saved: &SavedGame) -> bool {
        let restored = |tree| self.history.restored(earlier, &saved.history, saved.done, tree);
        let Some(history) = Tree::read(&saved.tree).and_then(restored) else { return false };
        self.hinted.recall(&history);
        self.history = history;
        self.jumped();
        true
    }

    fn plan(&self, done: usize) -> Option<String> {
        self.history.plan(done)
    }

    fn text(&self) -> String {
        self.position().oriented(self.history.view.orientation.inverse()).0.to_text()
    }

    fn manner(&self) -> Option<Manner> {
        self.level.manner()
    }

    fn standing(&self) -> Standing {
        let (now, done) = (&self.history.now, self.history.done());
        let won = now.position.is_won();
        let lives_left = G::LIVES - now.lives_spent;
        let [opening, closing] = self.level.messages();
        let (opening, closing) =
            (if now.moves == 0 { &opening[..] } else { &[] }, if won { &closing[..] } else { &[] });
        Standing {
            won,
            stuck: !won && !G::IS_INTERPRETED && now.position.successors().next().is_none(),
            moves: now.moves,
            pushes: now.pushes,
            tally: now.position.tally(),
            refusal: self.refusal.map(|cause| cause.to_string()).unwrap_or_default(),
            messages: [opening, &self.messages, closing].concat(),
            done,
            length: self.history.len(),
            attempt_start: self.history.attempt_start(done),
            checkpoint: (1..now.moves)
                .contains(&now.checkpoint)
                .then(|| done - (now.moves - now.checkpoint) as usize)
                .filter(|_| !won),
            node: self.history.node(done),
            origin: now.origin,
            lives_spent: now.lives_spent,
            lives_left,
            can_spend_life: lives_left > 0 && now.position.revived().is_some(),
            focus: (self.hint.piece().or(now.position.actor(self.cursor)))
                .unwrap_or(self.cursor.at),
        }
    }

    fn seconds(&self) -> f32 {
        self.reel.seconds()
    }

    fn frame(&self, time: f32) -> (Scene, Vec<Mark>) {
        match self.reel.frame(time) {
            Some(scene) => (scene, Vec::new()),
            None if self.position().is_won() => (self.scene(), Vec::new()),
            None => {
                let own = self.position().marks(self.cursor);
                (self.scene(), [self.reach.marks(), &own, &self.hint.marks].concat())
            }
        }
    }

    fn dead_marks(&self) -> Vec<Mark> {
        let start = self.history.start();
        let grid = start.sketch().grid();
        let mark = |cell| Mark { kind: MarkKind::Dead, at: Spot::of(&grid, cell) };
        start.dead_cells().into_iter().map(mark).collect()
    }

    fn rows_in_words(&self) -> Vec<String> {
        words::rows::<G>(&self.position().view(self.cursor))
    }

    fn cell_in_words(&self, spot: Spot) -> String {
        words::cell::<G>(&self.position().view(self.cursor), spot)
    }
}
