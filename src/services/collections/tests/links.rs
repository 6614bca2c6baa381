//! Links open as the level they were made from, or not at all.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::*;
use crate::services::collections::link::seal;
use crate::services::collections::{Extras, is_link, parse, to_link};
use crate::toolkits::generation::Random;
use crate::toolkits::text::limits::MAX_LINK_BYTES;

/// Links that people hold. Add to the file, and never change what is in it.
#[test]
fn golden_links_keep_opening() {
    let golden = include_str!("../../../../tests/golden/links.tsv");
    assert!(golden.lines().count() >= 8);
    for row in golden.lines() {
        let [link, game, board, title, author, plan] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let entry = only(link);
        assert_eq!(entry.game.map(Game::name), Some(game));
        assert_eq!(board_of(&entry).trim_end().replace('\n', "|"), board);
        assert_eq!((entry.title.as_str(), entry.author.as_str()), (title, author));
        assert_eq!(entry.solutions.first().map_or("-", |solution| &solution.plan), plan);
    }
}

fn link() -> String {
    to_link(&only(SOKOBAN).level.unwrap(), Extras { title: "A title", author: "", plan: "rr" })
}

#[test]
fn a_link_may_come_inside_an_address_or_a_mail() {
    let link = link();
    let (start, end) = link.split_at(30);
    for text in [
        format!("https://example.org/play/?x=1{link}"),
        link[1..].to_owned(),
        format!(" <{link}>.\n"),
        format!("{start}\r\n{end}"),
    ] {
        assert_eq!(board(&text), SOKOBAN, "{text}");
    }
    assert!(
        !["v1.txt", "levels/v2.sok", "#v1 of my level\n#####", SOKOBAN].into_iter().any(is_link)
    );
}

#[test]
fn a_cut_off_link_says_so() {
    let link = link();
    for end in 3..link.len() {
        assert!(refusal(&link[..end]).contains("cut off"), "{}", &link[..end]);
    }
}

#[test]
fn a_changed_link_never_opens_as_another_level() {
    let link = link();
    for index in 1..link.len() {
        for replacement in ["A", "z", "7", "_", ""] {
            let changed = format!("{}{replacement}{}", &link[..index], &link[index + 1..]);
            let boards = read_text(&changed, Hints::default()).map(|set| board_of(&set.entries[0]));
            assert!(boards.is_err() || boards.as_deref() == Ok(SOKOBAN), "{changed}");
        }
    }
    assert!(refusal(&link.replace("sokoban", "snowman")).contains("damaged"));
    assert!(refusal(&link.replace("#v1", "#v2")).contains("newer Gridplan"));
}

#[test]
fn a_link_that_inflates_hugely_is_refused() {
    let body = miniz_oxide::deflate::compress_to_vec(&vec![b'#'; MAX_LINK_BYTES + 1], 1);
    assert!(refusal(&seal("sokoban", &body)).contains("too large"));
}

#[test]
fn a_busy_twenty_by_twenty_level_fits_in_about_200_characters() {
    let mut random = Random::new(1);
    for (game, symbols) in [
        (Game::Sokoban, "###     *"),
        (Game::Snowman, "#....''7"),
        (Game::Puzznic, "###     RGB"),
        (Game::Plotting, "RGBY"),
    ] {
        let mut rows = String::new();
        for (row, column) in (0..400).map(|cell| (cell / 20, cell % 20)) {
            rows.push(match game {
                Game::Sokoban if (row, column) == (9, 9) => '@',
                Game::Snowman if (row, column) == (9, 9) => 'p',
                _ if game != Game::Plotting && (row % 19 == 0 || column % 19 == 0) => '#',
                _ => random.pick(symbols.chars()).unwrap(),
            });
            rows.extend((column == 19).then_some('\n'));
        }
        rows += if game == Game::Plotting { "g 20" } else { "" };
        let length = to_link(&parse(game, &rows).unwrap(), Extras::default()).len();
        assert!(length <= 220, "{game}: {length}");
    }
}

#[test]
fn the_plain_form_is_read_however_it_was_encoded() {
    for (game, clean) in BOARDS.into_iter().chain([(Game::Sokoban, "######\n#+$  #\n######\n")]) {
        let encoded = utf8_percent_encode(clean, NON_ALPHANUMERIC).to_string();
        for text in [encoded.clone(), encoded.replace("%20", "+"), encoded.replace("%2B", "+")] {
            assert_eq!(board(&format!("#game={game}&text={text}")), clean);
        }
    }
    let entry = only(
        "https://example.org/#game=puzznic&text=%23R%20%20R%23&plan=r1c2R+r1c3R&title=Two%20words",
    );
    assert_eq!(
        (entry.title.as_str(), entry.solutions[0].plan.as_str()),
        ("Two words", "r1c2R r1c3R")
    );
    assert!(refusal("#game=puzznic&text=%23R%20%20R%2").contains("cut off"));
    assert!(refusal("#game=chess&text=%23").contains("unknown game"));
}

#[test]
fn a_pack_travels_whole_in_a_link_and_a_cut_is_noticed() {
    let text = "Collection: Two\n\n#####\n#@$.#\n#####\nTitle: Öne\n\nRRG\ng 1\nTitle: Shots\n";
    let link = crate::services::collections::to_pack_link(text);
    for form in [format!("https://example.org/{link}"), link[1..].to_owned()] {
        assert_eq!(collection(&form), collection(text));
    }
    assert!(refusal(&link[..link.len() - 9]).contains("cut off"));
}
