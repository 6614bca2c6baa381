//! A position of a compiled level that plays by [`Rules`], for the optimiser that any game has.

use super::Compiled;
use super::machine::Runner;
use super::packing::WON;
use crate::games::puzzlescript::rules::Key;
use crate::toolkits::rules::{Event, Illegal, Metric, Named, Played, Rules};
use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone)]
pub struct Walker {
    key: Vec<u64>,
    level: Rc<Compiled>,
    runner: Rc<RefCell<Runner>>,
}

impl Walker {
    pub fn new(level: Rc<Compiled>) -> Self {
        let runner = Rc::new(RefCell::new(Runner::new(level.clone())));
        Self { key: level.start_key.clone(), level, runner }
    }
}

impl Named for Walker {
    const NAME: &'static str = "compiled";
}

impl Rules for Walker {
    type Move = Key;

    const METRICS: &'static [Metric] = &[Metric::Moves];

    fn candidate_moves(&self) -> Vec<Key> {
        self.level.keys.clone()
    }

    fn play_watched(&mut self, key: Key, _: &mut impl FnMut(Event)) -> Result<Played, Illegal> {
        // A given plan may go on past its win, or press a key that the game ignores.
        if !self.is_won() && self.level.keys.contains(&key) {
            let mut runner = self.runner.borrow_mut();
            runner.go_to(&self.key);
            runner.try_key(key, &mut self.key)?;
        }
        Ok(Played::Push)
    }

    fn is_won(&self) -> bool {
        self.key[0] == WON
    }
}

impl PartialEq for Walker {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Walker {}

impl Hash for Walker {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl fmt::Debug for Walker {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.key.fmt(f)
    }
}
