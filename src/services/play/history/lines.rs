//! How a history moves from one line of its tree to another.

use super::{Action, Entry, History};
use crate::services::play::origin::Origin;
use crate::services::play::tree::{NodeId, ROOT, fact};
use crate::toolkits::controls::Controls;

impl<G: Controls> History<G> {
    /// Lets redo go on along the newest line that the tree has from here.
    pub fn rejoin_tree(&mut self) {
        let (done, node) = (self.done, self.node(self.done));
        if done == self.len() && self.tree.children(node).next().is_some() {
            let _ = self.visit(node, done - self.attempt_start(done));
        }
    }

    /// Makes the present attempt the line through `node`, played for `depth` steps. If the rules
    /// refuse a step of a damaged tree, the line ends before that step and this gives nothing.
    pub fn visit(&mut self, node: NodeId, depth: usize) -> Option<()> {
        let first = self.attempt_start(self.done);
        let line: Vec<_> = self.tree.path(node).into_iter().chain(self.tree.sequel(node)).collect();
        let read = |spelling: &String| self.read_actions(spelling)?.pop();
        let actions: Vec<_> = self.tree.spellings.iter().map(read).collect();
        self.entries.truncate(first);
        self.forget_after(first);
        self.replay_up_to(first);
        let mut wanted = self.now.clone();
        let whole = (1..).zip(line).try_for_each(|(reached, node)| {
            let step = self.tree[node];
            let action = actions[step.step as usize].filter(|&it| it != Action::Restart)?;
            // Only the turn that raises the origin is marked, as it was when it was played.
            let turn = match step.origin > self.now.origin {
                true => Some(step.origin),
                false => (reached == 1 || !step.is(fact::CONTINUES_TURN)).then_some(Origin::Player),
            };
            self.apply(action, turn, &mut |_| {}).ok()?;
            self.entries.push(Entry { action, turn, node });
            if reached == depth {
                wanted = self.now.clone();
            }
            Some(())
        });
        if first + depth < self.done {
            (self.done, self.now) = (first + depth, wanted);
        }
        whole
    }

    /// Takes a step and all that follows it out of the tree. The attempts before the present one
    /// may lead through it, so they leave the history; the tree has all the rest of them.
    pub fn prune(&mut self, node: NodeId) {
        let (here, parent) = (self.node(self.done), self.tree[node].parent);
        let stays = if self.tree.ancestors(here).any(|it| it == node) { parent } else { here };
        self.tree.prune(node);
        (self.done, self.entries) = (0, Vec::new());
        let _ = self.visit(stays, self.tree[stays].depth as usize);
    }

    /// The node that a plan leads to, if it has been played.
    pub fn find(&self, plan: &str) -> Option<NodeId> {
        let (mut position, mut spelling) = (self.start.clone(), String::new());
        self.read(plan).ok()?.into_iter().try_fold(ROOT, |node, step| {
            spelling.clear();
            self.write(Action::Move(step), position.play(step).ok()?, &mut spelling);
            self.tree.child(node, &spelling)
        })
    }
}
