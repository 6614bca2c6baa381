//! What must hold for any input at all. The property tests and the fuzz targets both call these.

use super::first_release::read_stored;
use super::prose::is_steps_in;
use super::{Collection, Entry, Extras, Hints, link, parse, read, read_text};
use super::{to_link, to_text, write_collection};
use crate::games::Game;

/// Reads `bytes`, at times with a chosen game, and panics unless all that was read survives
/// writing.
pub fn read_and_write_back(bytes: &[u8]) {
    let game = Game::ALL.get(bytes.len() % 8).copied();
    let _ = super::inspect(game.unwrap_or(Game::Sokoban), &String::from_utf8_lossy(bytes));
    let Ok(collection) = read(bytes, Hints { name: None, game, ..Hints::default() }) else {
        return;
    };
    let levels =
        || collection.entries.iter().filter_map(|entry| Some((entry, entry.level.as_ref().ok()?)));
    for (entry, level) in levels().take(4) {
        assert_eq!(parse(level.game(), &to_text(level)).as_ref(), Ok(level));
        entry.solutions.iter().take(2).for_each(|solution| drop(level.replay(&solution.plan)));
    }
    // Packing a link takes longer than all the rest, so only some inputs pay for it.
    if let Some((_, level)) = levels().next().filter(|_| bytes.len().is_multiple_of(13)) {
        let shared = read_text(&to_link(level, Extras::default()), Hints::default());
        assert_eq!(
            shared.ok().and_then(|link| link.entries[0].level.clone().ok()).as_ref(),
            Some(level)
        );
    }
    if levels().next().is_some() {
        assert_copy_is_whole(&collection);
    }
    let text = String::from_utf8_lossy(bytes);
    let stored = read_stored(&text, Hints { game, ..Hints::default() });
    assert!(stored.pieces.iter().all(|&(_, whole)| whole < stored.collection.entries.len()));
}

/// Every level that was read is in its copy, in order, with its title, author, par and plans.
fn assert_copy_is_whole(collection: &Collection) {
    let text = write_collection(collection);
    let again = read_text(&text, Hints::default());
    let again = again.unwrap_or_else(|problem| panic!("{problem} in\n{text}"));
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_copy = |copy: &Entry, entry: &Entry| {
        let plans =
            |entry: &Entry| entry.solutions.iter().map(|it| words(&it.plan)).collect::<Vec<_>>();
        let is_plan = |plan: &String| entry.game.is_some_and(|game| is_steps_in(game, plan));
        copy.level == entry.level
            && copy.par == entry.par
            && (entry.title.is_empty() || words(&copy.title) == words(&entry.title))
            && words(&copy.author) == words(&entry.author)
            && words(&copy.notes).contains(&words(&entry.notes))
            && (!plans(entry).iter().all(is_plan) || plans(copy) == plans(entry))
    };
    let mut copies = again.entries.iter();
    for entry in collection.entries.iter().filter(|entry| entry.level.is_ok()) {
        assert!(copies.any(|copy| is_copy(copy, entry)), "{entry:#?} is not whole in\n{text}");
    }
}

/// Opens a link whose checksum is right, so that what lies behind the checksum is reached.
pub fn open_link_body(body: &[u8]) {
    let game = Game::ALL[body.len() % Game::ALL.len()];
    for body in [body, &miniz_oxide::deflate::compress_to_vec(body, 0)] {
        read_and_write_back(link::seal(game.name(), body).as_bytes());
    }
}
