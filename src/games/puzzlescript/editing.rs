//! The editor.

use super::Puzzlescript;
use crate::toolkits::editing::Editable;

impl Editable for Puzzlescript {}
