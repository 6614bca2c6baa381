//! Input, help and words.

use super::Puzzlescript;
use crate::toolkits::controls::{Controls, Presentation};

impl Controls for Puzzlescript {}
impl Presentation for Puzzlescript {}
