//! What a key does: its turn, and the `again` turns that follow it. The interpreter and the
//! compiled machine both play keys through here.
//!
//! In a turn the players are given the key's movement, the rules run, things move, and the late
//! rules run. Then the commands that the rules gave are carried out.

use super::language::Script;
use super::language::program::{Commands, NOTHING, Phase, Value};

/// A turn is played at most this often, each time without the rigid groups that were blocked.
const MAX_RIGID_ATTEMPTS: usize = 50;

/// One key may be followed by this many `again` turns.
pub const MAX_AGAIN_TURNS: usize = 4096;

/// The rules may try this many matches for one key. Several brackets multiply their matches, so a
/// short rule can ask for more than could ever be tried.
pub const MAX_MATCHES: usize = 20_000_000;

/// Why a key cannot be played to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Runaway {
    #[error("the rules ask for \"again\" without end, so the move was stopped")]
    EndlessAgain,
    #[error("the rules take too much work for one move, so the move was stopped")]
    EndlessWork,
}

/// A board on which the rules can run.
pub trait Machine {
    /// A state to come back to.
    type Mark;

    fn mark(&mut self) -> Self::Mark;
    fn rewind(&mut self, mark: &Self::Mark);
    /// Whether some cell's objects are not those that it had at the mark.
    fn has_changed_since(&mut self, mark: &Self::Mark) -> bool;
    /// Whether all is as it was at the mark, so that the same turns must follow.
    fn is_back_at(&mut self, mark: &Self::Mark) -> bool;

    /// Gives each player this movement, and notes where they stand.
    fn steer(&mut self, movement: Value);
    /// Whether there were players to steer, and each of their cells still has one.
    fn have_players_stayed(&self) -> bool;
    /// Runs the rules of a phase, but for the groups with a `banned` tag.
    fn apply(&mut self, phase: Phase, banned: &[Value]) -> Result<Commands, Runaway>;
    /// Moves all that can move, and clears all movements. Bans the groups that were blocked.
    fn resolve_movements(&mut self, banned: &mut Vec<Value>);
    fn meets_goals(&self) -> bool;

    fn save_checkpoint(&mut self);
    /// Goes back to the last checkpoint, or else to the level as it is drawn.
    fn load_checkpoint(&mut self);

    /// A turn is over, with these commands. Any that was not `is_kept` has been taken back.
    fn end_turn(&mut self, _commands: Commands, _is_kept: bool) {}
}

/// What sets a turn off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    /// A key with its movement, or a tick with none.
    Key(Value),
    Again,
    /// The level starts or restarts. Such a turn cannot win, and cannot restart the level again.
    Start,
}

enum Sequel {
    Rest,
    Again,
    Won,
}

/// Plays a key whose movement is given, or a tick for [`NOTHING`]. Returns whether it wins.
pub fn press(
    machine: &mut impl Machine,
    script: &Script,
    movement: Value,
) -> Result<bool, Runaway> {
    let sequel = turn(machine, script, Cause::Key(movement))?;
    play_on(machine, script, sequel)
}

/// Plays what comes before the first key. Returns whether that wins.
pub fn begin(machine: &mut impl Machine, script: &Script) -> Result<bool, Runaway> {
    let sequel = start(machine, script)?;
    play_on(machine, script, sequel)
}

fn start(machine: &mut impl Machine, script: &Script) -> Result<Sequel, Runaway> {
    match script.prelude.run_rules_on_level_start {
        true => turn(machine, script, Cause::Start),
        false => Ok(Sequel::Rest),
    }
}

/// Plays the `again` turns. Brent's (1980) cycle detection ends most endless runs long before the
/// limit.
fn play_on<M: Machine>(
    machine: &mut M,
    script: &Script,
    mut sequel: Sequel,
) -> Result<bool, Runaway> {
    // Short runs are the rule, and need not pay for the detection.
    const FIRST_WATCHED: usize = 32;
    let mut seen: Option<M::Mark> = None;
    for count in 0..=MAX_AGAIN_TURNS {
        match sequel {
            Sequel::Rest => return Ok(false),
            Sequel::Won => return Ok(true),
            Sequel::Again => {}
        }
        if seen.as_ref().is_some_and(|mark| machine.is_back_at(mark)) {
            break;
        }
        if count >= FIRST_WATCHED && count.is_power_of_two() {
            seen = Some(machine.mark());
        }
        sequel = turn(machine, script, Cause::Again)?;
    }
    Err(Runaway::EndlessAgain)
}

fn turn(machine: &mut impl Machine, script: &Script, cause: Cause) -> Result<Sequel, Runaway> {
    let before = machine.mark();
    let movement = if let Cause::Key(movement) = cause { movement } else { NOTHING };
    let commands = run_rules(machine, &before, movement)?;
    let must_move = movement != NOTHING && script.prelude.require_player_movement;
    let has_stayed = must_move && machine.have_players_stayed();
    if commands.cancel || has_stayed {
        machine.rewind(&before);
        machine.end_turn(if has_stayed { Commands::default() } else { commands }, false);
        return Ok(Sequel::Rest);
    }
    if commands.restart {
        if cause == Cause::Start {
            return Ok(Sequel::Rest);
        }
        machine.load_checkpoint();
        machine.end_turn(commands, true);
        let sequel = start(machine, script)?;
        return Ok(if machine.meets_goals() { Sequel::Won } else { sequel });
    }
    let has_changed =
        (commands.again || cause == Cause::Again) && machine.has_changed_since(&before);
    if cause == Cause::Again && !has_changed && !commands.win {
        // An `again` turn that would change nothing is not played at all.
        machine.end_turn(Commands::default(), false);
        return Ok(Sequel::Rest);
    }
    machine.end_turn(commands, true);
    if cause != Cause::Start && (commands.win || machine.meets_goals()) {
        return Ok(Sequel::Won);
    }
    if commands.checkpoint {
        machine.save_checkpoint();
    }
    Ok(if commands.again && has_changed { Sequel::Again } else { Sequel::Rest })
}

fn run_rules<M: Machine>(
    machine: &mut M,
    before: &M::Mark,
    movement: Value,
) -> Result<Commands, Runaway> {
    let mut banned = Vec::new();
    for _ in 0..MAX_RIGID_ATTEMPTS {
        if movement != NOTHING {
            machine.steer(movement);
        }
        let (mut commands, known) = (machine.apply(Phase::Early, &banned)?, banned.len());
        machine.resolve_movements(&mut banned);
        if banned.len() == known {
            commands |= machine.apply(Phase::Late, &[])?;
            return Ok(commands);
        }
        machine.rewind(before);
    }
    Err(Runaway::EndlessWork)
}
