//! The faults and warnings that a source can have, with their messages.

use super::limits::*;
use crate::toolkits::text::OwnCause;

/// Quoted input has been cut short by `excerpt`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum ScriptCause {
    #[error("{word} belongs to {dialect}, and only the original PuzzleScript is read")]
    Dialect { word: String, dialect: &'static str },
    #[error("this comment is never closed")]
    UnclosedComment,
    #[error("this ) closes no comment, and is passed over")]
    UnopenedComment,
    #[error("expected the section {expected} before {found}")]
    SectionOutOfOrder { expected: &'static str, found: &'static str },
    #[error("the section {name} has been given already")]
    RepeatedSection { name: &'static str },
    #[error("the source ends with no section {name}")]
    MissingSection { name: &'static str },

    #[error("\"{name}\" is not an option of the prelude")]
    UnknownOption { name: String },
    #[error("{option} needs {wanted}")]
    BadOptionValue { option: String, wanted: &'static str },
    #[error("\"{word}\" is not a colour: give a name such as red, or #rgb or #rrggbb")]
    NotAColour { word: String },
    #[error("the object {name} needs a line of colours below its name")]
    NoColour { name: String },
    #[error("the sprite uses colour {digit}, but its colours are numbered 0 to {last}")]
    NoSuchColour { digit: char, last: usize },
    #[error("a sprite has only digits and dots, and this row has '{symbol}'")]
    NotAPixel { symbol: char },
    #[error("the sprite of {name} is not 5 by 5, so it is cut or padded to that size")]
    SpriteSize { name: String },

    #[error("the name {name} is taken, on line {line}")]
    NameTaken { name: String, line: usize },
    #[error("\"{name}\" cannot be a name: use letters, digits and _, or one character")]
    NotAName { name: String },
    #[error("{name} is not an object, and the legend does not define it above")]
    UnknownName { name: String },
    #[error("write a legend's line as A = B, as A = B and C, or as A = B or C")]
    BadLegendLine,
    #[error("{name} is defined with \"and\", so it cannot stand {place}")]
    MisplacedAggregate { name: String, place: &'static str },
    #[error("{name} is defined with \"or\", so it cannot stand {place}")]
    MisplacedProperty { name: String, place: &'static str },
    #[error("{name} is in no collision layer")]
    NoLayer { name: String },
    #[error("{first} and {second} are in one collision layer, so they cannot share a cell")]
    SameLayer { first: String, second: String },
    #[error("every game needs an object or a legend's name called {name}")]
    MissingName { name: &'static str },
    #[error("all kinds of background must be in one collision layer")]
    ScatteredBackground,

    #[error("expected {wanted}, but found \"{found}\"")]
    UnexpectedWord { wanted: &'static str, found: String },
    #[error("expected {wanted}, but the line ends")]
    UnexpectedLineEnd { wanted: &'static str },
    #[error("a rule is read only as far as its first comment, so this is left out")]
    RuleAfterComment,
    #[error("a direction counts only at the start of a rule, so this one is passed over")]
    MisplacedDirection,
    #[error("a command belongs after the last ], and is obeyed as if it stood there")]
    MisplacedCommand,
    #[error("+ joins a rule to the one above it, and there is none in this block")]
    NothingToJoin,
    #[error("loops cannot be nested: the one of line {line} is still open")]
    NestedLoop { line: usize },
    #[error("this startloop has no endloop")]
    UnclosedLoop,
    #[error("this endloop has no startloop")]
    UnopenedLoop,
    #[error("... must have a cell to itself, between two others, at most twice in one [ ]")]
    MisplacedEllipsis,
    #[error("the two sides have {left} and {right} [ ], so the rule is left out")]
    UnevenRows { left: usize, right: usize },
    #[error("each [ ] needs the same cells and the same ... on both sides of the arrow")]
    UnevenCells,
    #[error("{word} can stand only to the right of the arrow")]
    ChanceOnLeft { word: &'static str },
    #[error("a late rule runs after everything has moved, so it can have no movement")]
    LateMovement,
    #[error("a late rule runs after everything has moved, so it cannot be rigid")]
    LateRigid,
    #[error("the left side does not settle what {word} means on the right")]
    Ambiguous { word: String },
    #[error("this rule asks for two objects of one layer in one cell, so it never applies")]
    NeverMatches,

    #[error("write a win condition as All, Some or No and a name, and perhaps On and another")]
    BadWinCondition,
    #[error("'{symbol}' is not in the legend")]
    UnknownGlyph { symbol: char },
    #[error("this row has {length} cells and the first has {first}, so it is cut or padded")]
    RaggedRow { length: usize, first: usize },
    #[error("the game has no level")]
    NoLevel,
    #[error("expected one level here, and the source has {count}")]
    SeveralLevels { count: usize },
    #[error("write a par as a number of moves, such as (Par: 12 moves)")]
    BadPar,
    #[error("the rules here never come to rest, so they were stopped after {MAX_PASSES} passes")]
    EndlessLoop,
    #[error("the comment that holds a position cannot be read at \"{found}\"")]
    BadPosition { found: String },
    #[error("this page's PuzzleScript source is cut off or damaged")]
    DamagedExport,

    #[error("the source is too large: the limit is {} MB", MAX_SOURCE_BYTES >> 20)]
    SourceTooLarge,
    #[error("too many objects: the limit is {MAX_OBJECTS}")]
    TooManyObjects,
    #[error("too many collision layers: the limit is {MAX_LAYERS}")]
    TooManyLayers,
    #[error("the names up to here stand for over {MAX_LEGEND_OBJECTS} objects, which is the limit")]
    LegendTooLarge,
    #[error(
        "the rules up to here expand too far: once directions and properties are spelt out, the \
         limit is {MAX_RULES} rules with {MAX_RULE_TERMS} terms, and {MAX_CELL_TERMS} in a cell"
    )]
    RulesExpandTooFar,
    #[error("too many levels: the limit for a game with rules of this length is {most}")]
    TooManyGameLevels { most: usize },
    #[error(
        "too many cells: counted once for each layer, the limit is {MAX_LEVEL_SLOTS} a level and \
         {MAX_GAME_SLOTS} a game"
    )]
    TooManySlots,
}

impl OwnCause for ScriptCause {}
