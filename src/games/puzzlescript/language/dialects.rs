//! The words by which the dialects of PuzzleScript's forks are known. Read as the original, such a
//! game would play wrongly or fail with a puzzling message, so it is refused by name.

use super::cause::ScriptCause;
use super::lines::Word;
use crate::toolkits::text::Problem;
use crate::toolkits::text::problem::excerpt;

/// PuzzleScript Next takes in the words of both other forks.
const PLUS: &str = "PuzzleScript Plus or Next";
const PATTERN: &str = "Pattern:Script or PuzzleScript Next";
const NEXT: &str = "PuzzleScript Next";

/// Each dialect, with the words that it adds in one part of a source.
type Additions = &'static [(&'static str, &'static str)];

pub const IN_PRELUDE: Additions = &[
    (
        PLUS,
        "case_sensitive sprite_size level_select level_select_lock level_select_solve_symbol \
         level_select_unlocked_ahead level_select_unlocked_rollover continue_is_level_select \
         mouse_left mouse_drag mouse_up mouse_right mouse_rdrag mouse_rup smoothscreen \
         smoothscreen_debug tween_length tween_easing tween_snap runtime_metadata_twiddling \
         runtime_metadata_twiddling_debug local_radius custom_font font_size skip_title_screen \
         text_controls text_message_continue message_text_align sitelock_hostname_whitelist \
         sitelock_origin_whitelist nokeyboard status_line",
    ),
    (PATTERN, "tags mappings title_color author_color keyhint_color show_level_title_in_menu"),
    (NEXT, "mouse_clicks animate_interval enable_pause allow_undo_level export_options"),
];
pub const AS_SECTIONS: Additions = &[(PATTERN, "tags mappings")];
pub const IN_RULES: Additions = &[
    (PLUS, "global goto undo quit nosave status"),
    (NEXT, "once gosub subroutine link log lclick rclick mclick reaction"),
];
pub const IN_LEVELS: Additions =
    &[(PLUS, "section goto"), (PATTERN, "level title"), (NEXT, "link")];

/// Refuses a word of a dialect. Call it only for a word that the original has no meaning for.
pub fn refuse(word: &Word, additions: Additions) -> Result<(), Problem> {
    let adds_it = |(_, words): &&(_, &str)| words.split(' ').any(|it| it == word.text);
    match additions.iter().find(adds_it) {
        Some((dialect, _)) => Err(refusal(word, dialect)),
        None => Ok(()),
    }
}

/// Refuses a name with a tag or a transform, such as `player:up` or `copy:wall`.
pub fn refuse_colon(word: &Word) -> Result<(), Problem> {
    match word.text.split_once(':') {
        Some(("copy", _)) => Err(refusal(word, PLUS)),
        Some((name, tag)) if !name.is_empty() && !tag.is_empty() => Err(refusal(word, PATTERN)),
        _ => Ok(()),
    }
}

fn refusal(word: &Word, dialect: &'static str) -> Problem {
    word.place.problem(ScriptCause::Dialect { word: excerpt(&word.text), dialect })
}
