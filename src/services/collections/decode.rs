//! Bytes to text, whatever saved them, with any line ending. Unicode is decoded here; code pages
//! need tables, which stay out of the page's main module.

pub use crate::toolkits::text::lines::normalise;

use super::cause::{DecodeWarning, ReadCause};
use crate::toolkits::text::{Place, Problem};

/// A file's text.
pub struct Decoded {
    pub text: String,
    /// What was damaged or is in doubt.
    pub warning: Option<DecodeWarning>,
}

impl Decoded {
    pub fn new(text: String, warning: Option<DecodeWarning>) -> Result<Self, Problem> {
        if text.trim_end_matches('\0').contains('\0') {
            return Err(nul_problem(&text));
        }
        Ok(Self { text, warning })
    }
}

/// An archive has many NULs, or other control characters. A text with a few is only damaged.
fn nul_problem(text: &str) -> Problem {
    const MOST_NULS_IN_TEXT: usize = 16;
    let text = text.trim_end_matches('\0');
    let is_binary = text.bytes().filter(|&byte| byte == 0).count() > MOST_NULS_IN_TEXT
        || text.bytes().any(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31));
    if is_binary {
        return Problem::new(ReadCause::NotText);
    }
    let before = normalise(text.split('\0').next().unwrap_or_default());
    Place::of_character(&before, usize::MAX).problem(ReadCause::NulCharacter)
}

/// Decodes UTF-16 and valid UTF-8, and refuses what is no text. Nothing if it takes a code page.
pub fn unicode(bytes: &[u8]) -> Option<Result<Decoded, Problem>> {
    utf16(bytes).or_else(|| match str::from_utf8(bytes) {
        Ok(text) if may_be_chance(text) => None,
        Ok(text) => Some(Decoded::new(text.to_owned(), None)),
        Err(_) => {
            let end = bytes.iter().rposition(|&byte| byte != 0)?;
            bytes[..end].contains(&0).then(|| Err(nul_problem(&String::from_utf8_lossy(bytes))))
        }
    })
}

/// A few Chinese or Korean characters can be valid two-byte UTF-8 by chance. Then it is for an
/// XML declaration to say.
fn may_be_chance(text: &str) -> bool {
    declared_label(text.as_bytes()).is_some_and(|label| !label.eq_ignore_ascii_case("utf-8"))
        && !text.is_ascii()
        && text.chars().all(|symbol| symbol.len_utf8() <= 2)
}

/// The `encoding` of an XML declaration.
pub fn declared_label(bytes: &[u8]) -> Option<&str> {
    let head = bytes[..bytes.len().min(256)].utf8_chunks().next()?.valid();
    let declaration = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?.0;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

/// Decodes the bytes if a byte-order mark or their zeros show them to be UTF-16.
pub fn utf16(bytes: &[u8]) -> Option<Result<Decoded, Problem>> {
    let (bytes, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => (rest, u16::from_be_bytes),
        _ if mostly_zero(bytes, 1) => (bytes, u16::from_le_bytes),
        _ if mostly_zero(bytes, 0) => (bytes, u16::from_be_bytes),
        _ => return None,
    };
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let (text, is_damaged) = match String::from_utf16(&units) {
        Ok(text) => (text, !odd.is_empty()),
        Err(_) => (String::from_utf16_lossy(&units), true),
    };

    Some(Decoded::new(text, is_damaged.then_some(DecodeWarning::InvalidUtf16)))
}

/// UTF-16 without a byte-order mark shows in the zero half of each ASCII character.
fn mostly_zero(bytes: &[u8], half: usize) -> bool {
    let units = bytes.chunks_exact(2).take(512);
    let ascii = units.clone().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count();
    ascii * 2 > units.count()
}
