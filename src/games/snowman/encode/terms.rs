//! The names of the variables and constraint groups that several of Snowman's encodings share.

use crate::toolkits::sat::{GroupSpec, Role, Sign, Term, Time};

pub const BALLS: GroupSpec =
    GroupSpec::rule("Balls and snow", "what rolls, grows, stacks and pops, and what stays");
pub const COSTS: GroupSpec =
    GroupSpec::implied("The ledger", "the pushes that each ball needs must fit in the horizon");

const fn given(name: &'static str) -> Term {
    Term::new(
        Role::Piece,
        Time::Always,
        name,
        "It makes no difference which of the other balls are there.",
    )
}

/// Each array of three is by size.
pub static GIVEN_BALL: [Term; 3] = [
    given("the small ball on {cell}"),
    given("the medium ball on {cell}"),
    given("the large ball on {cell}"),
];

const fn ball(name: &'static str, glyph: char) -> Term {
    Term::fact(name, "A ball of that size is on the cell, perhaps in a pile.")
        .shown(Sign::Piece(glyph))
}

pub static BALL_ON: [Term; 3] = [
    ball("a small ball on {cell}", '1'),
    ball("a medium ball on {cell}", '2'),
    ball("a large ball on {cell}", '4'),
];
pub const OCCUPIED: Term =
    Term::fact("a ball on {cell}", "At least one ball is on the cell.").derived();
pub const SNOW: Term =
    Term::fact("snow on {cell}", "No ball has rolled over the cell yet.").shown(Sign::Piece('.'));
pub const NAMED_BALL_ON: Term = Term::fact(
    "ball {which} on {cell}",
    "That ball is on the cell. Balls are numbered in reading order at the start, small first.",
);
pub const PUSHED: Term =
    Term::action("ball {which} is pushed", "The step's push moves that ball.").derived();
pub const VISITS: Term = Term::helper(
    Time::Always,
    "ball {which} visits {cell}",
    "The cell is on that ball's trail: the ball is there at some step.",
);
pub const EATS: Term = Term::helper(
    Time::Always,
    "ball {which} eats the snow on {cell}",
    "That ball is the first to roll over the cell.",
);
pub const COST: Term = Term::helper(
    Time::Always,
    "ball {which} costs at least {n}",
    "How often that ball is pushed in the whole plan.",
);
