//! Sets of small numbers, kept in slices of words.

#[inline]
pub fn has(set: &[u64], item: u32) -> bool {
    set[item as usize / 64] >> (item % 64) & 1 != 0
}

#[inline]
pub fn insert(set: &mut [u64], item: u32) {
    set[item as usize / 64] |= 1 << (item % 64);
}

#[inline]
pub fn remove(set: &mut [u64], item: u32) {
    set[item as usize / 64] &= !(1 << (item % 64));
}

#[inline]
pub fn first(set: &[u64]) -> Option<u32> {
    let word = set.iter().position(|&word| word != 0)?;
    Some(word as u32 * 64 + set[word].trailing_zeros())
}

pub fn items(set: &[u64]) -> impl Iterator<Item = u32> {
    (0..).zip(set).flat_map(|(index, &word): (u32, &u64)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let lowest = (rest != 0).then(|| index * 64 + rest.trailing_zeros());
            rest &= rest.wrapping_sub(1);
            lowest
        })
    })
}

/// Sets each word of `set` from itself and the same word of `other`.
#[inline]
pub fn combine(set: &mut [u64], other: &[u64], word: impl Fn(u64, u64) -> u64) {
    set.iter_mut().zip(other).for_each(|(own, &other)| *own = word(*own, other));
}
