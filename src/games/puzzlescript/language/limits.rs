//! How large a game may be. Each limit is checked before the time or the memory for it is spent.

/// Bytes in one source.
pub const MAX_SOURCE_BYTES: usize = 1 << 20;
pub const MAX_OBJECTS: usize = 4000;
pub const MAX_LAYERS: usize = 500;
/// Objects that all the names in the legend stand for together, and those in each other list.
pub const MAX_LEGEND_OBJECTS: usize = 1_000_000;
/// Rules of one game, once their directions, movements and properties are spelt out.
pub const MAX_RULES: usize = 50_000;
/// Cells and objects that those rules mention together.
pub const MAX_RULE_TERMS: usize = 2_000_000;
/// Objects that one cell of a rule mentions.
pub const MAX_CELL_TERMS: usize = 500;
/// Passes of a group or a loop, after which it is cut short, as it is in the original.
pub const MAX_PASSES: usize = 200;
pub const MAX_GAME_LEVELS: usize = 1000;
/// Bytes of a source's head times its levels, since the text of each level starts with the head.
pub const MAX_REPEATED_BYTES: usize = 64 << 20;
/// Cells times layers, of one level.
pub const MAX_LEVEL_SLOTS: usize = 1 << 20;
/// Cells times layers, of all levels together.
pub const MAX_GAME_SLOTS: usize = 32 << 20;
