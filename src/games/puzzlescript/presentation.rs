//! What the page says of a game, and how it is to be played, all from its source.

use super::Puzzlescript;
use super::language::Script;
use super::language::program::{Filter, Goal, Quantifier};
use crate::toolkits::controls::{Help, Manner, Presentation};
use crate::toolkits::search::Search;

/// In seconds, for a source that names none.
const KEY_REPEAT_INTERVAL: f32 = 0.15;
/// A screen shows no more than sixty ticks a second.
const SHORTEST_TICK: f32 = 1.0 / 60.0;
/// More conditions than these would not fit under the board.
const MOST_GOALS_NAMED: usize = 3;

/// The name that the source has for what `filter` picks out.
fn name_of<'a>(script: &'a Script, filter: &Filter) -> Option<&'a str> {
    let objects: Vec<_> = filter.tests.iter().flat_map(|test| test.values.iter()).collect();
    let is_it =
        |named: &[_]| named.len() == objects.len() && named.iter().all(|it| objects.contains(&it));
    let definition = script.names.definitions.iter().find(|it| is_it(it.meaning.objects()))?;
    Some(&definition.name)
}

/// Such as "every target on crate".
fn goal_words(script: &Script, Goal { quantifier, subject, on }: &Goal) -> String {
    let amount = match quantifier {
        Quantifier::All => "every",
        Quantifier::Some => "some",
        Quantifier::No => "no",
    };
    let place = name_of(script, on).map(|name| format!(" on {name}")).unwrap_or_default();
    format!("{amount} {}{place}", name_of(script, subject).unwrap_or("object"))
}

fn aim(script: &Script) -> String {
    let goals = &script.program.goals;
    if goals.is_empty() || goals.len() > MOST_GOALS_NAMED {
        return Puzzlescript::HELP.aim.into();
    }
    let words: Vec<_> = goals.iter().map(|goal| goal_words(script, goal)).collect();
    format!("To win: {}.", words.join(", "))
}

fn notes(script: &Script) -> Vec<String> {
    let prelude = &script.prelude;
    let said = [
        (true, "This game has rules of its own. Edit shows them."),
        (
            prelude.realtime_interval.is_some(),
            "It runs in real time, from your first move until you pause or undo.",
        ),
        (prelude.noundo, "Its author allows no undo."),
        (prelude.norestart, "Its author has turned off the key R. The button still starts again."),
    ];
    let said = said.into_iter().filter(|it| it.0).map(|it| it.1.to_owned());
    let homepage = Some(&prelude.homepage).filter(|it| !it.is_empty());
    said.chain(homepage.map(|address| format!("Its author's page: {address}"))).collect()
}

impl Presentation for Puzzlescript {
    const HELP: Help = Help {
        aim: "Find out how to win.",
        keys: "Arrow keys move, and X acts.",
        touch: "Swipe, or tap the way to go.",
        rules: &[],
    };

    fn manner(&self) -> Option<Manner> {
        let (script, prelude) = (self.script(), &self.script().prelude);
        let obstacle = self.obstacle().filter(|it| it.forbids_search());
        Some(Manner {
            name: if prelude.title.is_empty() { "this game" } else { &prelude.title }.into(),
            aim: aim(script),
            keys: if prelude.noaction { "Arrow keys move." } else { Self::HELP.keys },
            touch: Self::HELP.touch,
            rules: notes(script),
            has_action: !prelude.noaction,
            repeats_action: !prelude.norepeat_action,
            forbids_undo: prelude.noundo,
            forbids_restart: prelude.norestart,
            repeat_seconds: prelude.key_repeat_interval.unwrap_or(KEY_REPEAT_INTERVAL),
            is_throttled: prelude.throttle_movement,
            tick_seconds: prelude.realtime_interval.map(|seconds| seconds.max(SHORTEST_TICK)),
            no_verdict: obstacle.map(|it| it.to_string()).unwrap_or_default(),
        })
    }

    fn messages(&self) -> [Vec<String>; 2] {
        let [mut opening, closing] = self.setting.messages.clone();
        opening.extend(self.clone().begin().unwrap_or_default().messages);
        [opening, closing].map(|all| all.into_iter().filter(|it| !it.is_empty()).collect())
    }
}
