//! The picture.

use super::Puzzlescript;
use crate::toolkits::scene::Depict;

impl Depict for Puzzlescript {}
