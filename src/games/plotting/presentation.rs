//! What the page says and shows about a game of Plotting, beyond its picture.

use super::Plotting;
use crate::toolkits::controls::{Help, Presentation};
use crate::toolkits::text::problem::counted;

impl Presentation for Plotting {
    const HELP: Help = Help {
        aim: "Shoot at blocks like the one you hold, down to the goal.",
        keys: "Arrows aim and Space shoots; or click.",
        touch: "Hold to aim, let go to shoot.",
        rules: &[
            "A shot clears blocks of its own colour, then swaps with the first block of another.",
            "You start with a wildcard: the block of all colours, which matches any that it hits.",
            "At the right wall, a shot turns and falls.",
            "With no shot left you may spend a life for a new wildcard. Par never does.",
        ],
    };

    fn tally(&self) -> String {
        format!("{} left, goal {}", counted(self.block_count(), "block", "blocks"), self.goal)
    }
}
