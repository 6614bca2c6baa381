//! The third pass: which figures are levels, and of which game. A game is chosen on evidence, and
//! a figure that shows none is a level only where the user or the other boards vouch for it.

use crate::toolkits::text::limits::MAX_LEVELS;
use std::cmp::Reverse;

use super::cause::ReadCause;
use super::look::{has_name, has_word, is_bare, is_framed, is_lid, is_whole_board, scenery};
use super::structure::{Figure, Outline};
use crate::games::{Game, game_type};
use crate::toolkits::text::board::Board;
use crate::toolkits::text::census::Census;
use crate::toolkits::text::lines::Line;
use crate::toolkits::text::{Cause, Place, Problem};
use crate::toolkits::text::{Evidence, Text};

/// Boards seldom have more kinds of block, and a few words have more kinds of letter.
const MOST_COLOURS: usize = 6;

/// The games that suit a board best: by its pieces, and then by the fewest unknown characters.
pub struct Fit {
    /// The game is in doubt if this lists more than one.
    pub games: Vec<Game>,
    pub evidence: Evidence,
    /// How many characters those games do not know.
    pub unknown: u32,
}

impl Fit {
    pub fn of(board: &Board) -> Self {
        let census = board.census();
        let rank = |game| {
            game_type!(game, G => {
                (Reverse(G::evidence(board, &census)), census.count_unknown(G::is_symbol))
            })
        };
        let ranks: Vec<_> = Game::drawn().map(|game| (rank(game), game)).collect();
        let best =
            ranks.iter().map(|&(rank, _)| rank).min().unwrap_or((Reverse(Evidence::None), 0));
        let games = ranks.into_iter().filter(|&(rank, _)| rank == best).map(|(_, game)| game);
        Self { games: games.collect(), evidence: best.0.0, unknown: best.1 }
    }

    /// Whether a board with no `#` is whole all the same, as Snowman's is within its outside.
    pub fn is_enclosed(&self, board: &Board) -> bool {
        self.evidence == Evidence::Decisive && self.games.iter().any(|&game| is_sound(game, board))
    }
}

/// Whether `board` is a level of `game` with no fault.
pub fn is_sound(game: Game, board: &Board) -> bool {
    // Run lengths could make a trial costly, and a board that has them is never torn.
    !board.rows.iter().any(|row| row.text.contains(['(', '|']))
        && game_type!(game, G => {
            G::draw(board).is_ok_and(|drawing| G::from_drawing(&drawing, board.settings).is_ok())
        })
}

/// How far a figure speaks for itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Level,
    /// A level among others of a game that it suits, or where the text has nothing better.
    Possible,
    /// Too slight to count beside other figures: a single row, a frame of another character.
    LastResort,
    /// A rule, a banner, a list of words.
    Prose,
}

/// A figure that is taken for a level.
pub struct Found {
    pub figure: Figure,
    pub fit: Fit,
}

/// The figures that are levels, and a warning for each other one that might have been meant as one.
pub fn select(
    lines: &[Line],
    figures: Vec<Figure>,
    chosen: Option<Game>,
) -> (Vec<Found>, Vec<Problem>) {
    let judged: Vec<(Standing, Found)> = (figures.into_iter())
        .map(|figure| {
            let board = Board::found(&lines[figure.rows.clone()], figure.settings(lines));
            let fit = Fit::of(&board);
            (standing(&board, figure.outline, &fit, chosen), Found { figure, fit })
        })
        .collect();
    let sure = judged.iter().filter(|(standing, _)| *standing == Standing::Level);
    let has_level = sure.clone().next().is_some();
    let has_possible = judged.iter().any(|(standing, _)| *standing == Standing::Possible);
    // Where most boards have another wall, the few that seem to be ours are in that alphabet too.
    let frames =
        judged.iter().filter(|it| matches!(it.1.figure.outline, Outline::Frame(_))).count();
    let takes_frames = frames > 3 * sure.clone().count();
    let named = chosen.or_else(|| usual_game(sure.map(|(_, found)| &found.fit)));

    let (mut levels, mut warnings) = (Vec::new(), Vec::new());
    for (standing, found) in judged {
        let rows = &lines[found.figure.rows.clone()];
        let suits_named = standing != Standing::Level
            && named.is_some_and(|game| {
                let census = Board::found(rows, &[]).census();
                scenery(game).is_none()
                    && game_type!(game, G => census.count_unknown(G::is_symbol)) == 0
            });
        let is_level = match standing {
            Standing::Level => true,
            Standing::Possible => suits_named || !has_level,
            Standing::LastResort if matches!(found.figure.outline, Outline::Frame(_)) => {
                takes_frames
            }
            Standing::LastResort => !has_level && !has_possible,
            Standing::Prose => false,
        };
        if is_level {
            levels.push(found);
        } else if warnings.len() < MAX_LEVELS {
            warnings.extend(passed_over(rows, &found, suits_named));
        }
    }
    (levels, warnings)
}

fn standing(board: &Board, outline: Outline, fit: &Fit, chosen: Option<Game>) -> Standing {
    let rows = || board.rows.iter().map(Line::trimmed);
    let census = &board.census();
    let is_single = board.rows.len() == 1;
    let is_open_game = chosen.is_some_and(|game| scenery(game).is_none());
    match outline {
        Outline::Declared(_) => Standing::Level,
        Outline::Frame(_) if fit.is_enclosed(board) => Standing::Level,
        Outline::Frame(_) if is_open_game && fit.unknown == 0 => Standing::Possible,
        Outline::Frame(_) => Standing::LastResort,
        _ if !board.settings.is_empty() || is_whole_board(board.rows[0].trimmed()) => {
            Standing::Level
        }
        Outline::Letters if reads_as_words(board, census) => Standing::Prose,
        Outline::Letters if census.is_blocks() || is_open_game => {
            if is_single {
                Standing::LastResort
            } else {
                Standing::Possible
            }
        }
        Outline::Letters => Standing::Prose,
        Outline::Walls if fit.evidence == Evidence::Decisive && census.has("#") => Standing::Level,
        Outline::Walls if rows().all(is_bare) && !census.has("x") => {
            match rows().any(|row| row.contains(|symbol| symbol != '#')) && !is_single {
                true => Standing::Possible,
                false if chosen.is_some() => Standing::LastResort,
                false => Standing::Prose,
            }
        }
        Outline::Walls if reads_as_words(board, census) => {
            let is_room = !is_single && rows().all(is_framed) && !census.mixes_case();
            if is_room && fit.unknown == 0 { Standing::Possible } else { Standing::Prose }
        }
        // A short title under a rule has this shape too.
        Outline::Walls if !is_single && !census.is_blocks() && rows().all(is_rule_or_letters) => {
            Standing::Possible
        }
        Outline::Walls if !is_single => Standing::Level,
        Outline::Walls if census.is_blocks() && fit.unknown == 0 => Standing::Level,
        Outline::Walls if census.has("#") && census.has("@|") => Standing::Level,
        Outline::Walls if fit.evidence > Evidence::None => Standing::LastResort,
        Outline::Walls => Standing::Prose,
    }
}

fn is_rule_or_letters(row: &str) -> bool {
    row.bytes().all(|byte| byte == b'#') || row.chars().all(|c| c.is_alphabetic() || c == ' ')
}

/// Whether a figure's letters spell something: they form words, and many occur only once.
fn reads_as_words(board: &Board, census: &Census) -> bool {
    let any_row = |test: fn(&str) -> bool| board.rows.iter().any(|row| test(row.text));
    let lone = census.lone_letters();
    let is_loose_word = |row: &str| has_word(row) && !is_framed(row.trim());
    let is_list = census.letters().count() > MOST_COLOURS
        && board.rows.iter().all(|row| is_loose_word(row.text));
    is_list
        || (lone >= 2 && any_row(has_name))
        || (lone >= 3 && !census.is_blocks() && any_row(is_loose_word) && !any_row(is_lid))
        || ((census.has_other_script() || (lone >= 3 && lone * 2 >= census.letter_count()))
            && any_row(has_word))
}

/// A warning for a figure that stays among the notes, unless it is plainly no board.
fn passed_over(rows: &[Line], found: &Found, suits_named: bool) -> Option<Problem> {
    let census = &Board::found(rows, &[]).census();
    let is_walls = found.figure.outline == Outline::Walls;
    let is_drawing = rows.iter().all(|row| is_bare(row.text))
        && rows.iter().any(|row| row.trimmed().contains(|symbol| symbol != '#'));
    let cause = match () {
        () if census.has("@") && found.fit.unknown == 0
            || found.fit.evidence == Evidence::Decisive =>
        {
            ReadCause::BoardWithoutWalls
        }
        () if matches!(found.figure.outline, Outline::Frame(_)) && census.has("@") => {
            ReadCause::BoardInOtherCharacters
        }
        () if is_walls && is_drawing && rows.len() > 1 => ReadCause::WallsWithoutPieces,
        () if is_walls && suits_named && census.letter_count() > 0 && !has_name(rows[0].text) => {
            ReadCause::BoardOrBanner
        }
        () => return None,
    };
    Some(rows[0].start().problem(cause))
}

/// The game of most of the boards that leave no doubt.
pub fn usual_game<'a>(fits: impl Iterator<Item = &'a Fit>) -> Option<Game> {
    let mut counts = vec![0_usize; Game::ALL.len()];
    for fit in fits.filter(|fit| fit.evidence > Evidence::None) {
        if let [game] = fit.games[..] {
            counts[game as usize] += 1;
        }
    }
    let most = Game::drawn().max_by_key(|&game| counts[game as usize]);
    most.filter(|&game| counts[game as usize] > 0)
}

/// The problem of a board that could belong to any of `games`.
pub fn doubt(place: Place, games: &[Game]) -> Problem {
    place.problem(Cause::GameInDoubt { games: games.iter().map(|game| game.name()).collect() })
}
