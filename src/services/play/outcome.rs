//! What an input came to, as kinds with fields. All of their words, for screen readers, are here.

use crate::grid::Grid;
use crate::toolkits::controls::{Presentation, Telling};
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::rules::{Event, Illegal};
use crate::toolkits::scene::Spot;
use crate::toolkits::scene::words::place;
use crate::toolkits::text::problem::counted;
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum GameEvent {
    Walked {
        to: Spot,
    },
    /// A piece went one cell.
    Slid {
        to: Spot,
    },
    Swapped {
        at: Spot,
    },
    Fell {
        count: usize,
    },
    Vanished {
        count: usize,
    },
    /// The game told of its step in words of its own.
    Told,
    /// The rules refused the move, and `code` names their cause.
    Refused {
        code: &'static str,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Outcome {
    /// The events of the last step that was played. There are none if only the cursor moved.
    pub events: Vec<GameEvent>,
    pub words: String,
}

impl Outcome {
    /// No move was asked for, and `words` describe what the cursor is on.
    pub fn of_cursor(words: String) -> Self {
        Self { events: Vec::new(), words }
    }

    pub fn of_refusal(cause: Illegal) -> Self {
        let events = vec![GameEvent::Refused { code: cause.code() }];
        Self { events, words: format!("Blocked: {cause}.") }
    }

    pub fn of_telling(Telling { words, messages, .. }: &Telling) -> Self {
        let words = messages.iter().fold(words.clone(), |all, message| all + " " + message);
        Self { events: vec![GameEvent::Told], words }
    }

    /// What one step did, given the board `after` it.
    pub fn of_step<G: Presentation>(events: &[Event], after: &Grid<char>) -> Self {
        let total = |wanted: fn(&Event) -> bool| events.iter().filter(|it| wanted(it)).count();
        let fallen = total(|event| matches!(event, Event::Fall { .. }));
        let vanished = total(|event| matches!(event, Event::Vanish(_)));
        let mut outcome = Self::default();
        for &event in events {
            match event {
                Event::Walk { to, .. } => {
                    let to = Spot::of(after, to);
                    outcome.add(GameEvent::Walked { to }, format!("You are at {}", place(to)));
                }
                Event::Slide { to: cell, .. } => {
                    let to = Spot::of(after, cell);
                    let mut words = format!("Moved to {}", place(to));
                    // Once anything has fallen or vanished, the cell may hold something else.
                    if fallen + vanished == 0 {
                        words += &format!(": {}", G::words(after[cell]));
                    }
                    outcome.add(GameEvent::Slid { to }, words);
                }
                Event::Swap(cell) => {
                    let at = Spot::of(after, cell);
                    outcome.add(GameEvent::Swapped { at }, format!("Swapped at {}", place(at)));
                }
                _ => {}
            }
        }
        let pieces = |count| counted(count, G::PIECE[0], G::PIECE[1]);
        if fallen > 0 {
            outcome.add(GameEvent::Fell { count: fallen }, format!("{} fell", pieces(fallen)));
        }
        if vanished > 0 {
            let words = format!("{} vanished", pieces(vanished));
            outcome.add(GameEvent::Vanished { count: vanished }, words);
        }
        outcome
    }

    fn add(&mut self, event: GameEvent, sentence: String) {
        let gap = if self.events.is_empty() { "" } else { " " };
        self.words += &format!("{gap}{sentence}.");
        self.events.push(event);
    }
}
