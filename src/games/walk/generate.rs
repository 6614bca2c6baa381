//! What the generators of Sokoban and Snowman share.

use super::Walk;
use crate::toolkits::generation::Request;
use crate::toolkits::generation::request::require;

/// Refuses what neither game can do, and returns the wanted length.
pub fn check<G: Walk>(request: &Request) -> Result<usize, String> {
    if request.kinds.is_some() || request.goal.is_some() {
        return Err(format!("{} has no patterns, colours or goal", G::NAME));
    }
    let has_room = request.width.min(request.height) >= 3 && request.width.max(request.height) >= 5;
    require(has_room, "a push needs three cells in a line, and the size counts the outer wall")?;
    request.wanted_length()
}
