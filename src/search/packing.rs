//! Packs small numbers into the words of a key.

/// The bits that hold any number below `count`.
pub fn bits_for(count: usize) -> u32 {
    count.max(2).next_power_of_two().ilog2()
}

/// Appends fields to a key that starts as zeros.
pub struct Packer<'a> {
    key: &'a mut [u64],
    at: usize,
}

impl<'a> Packer<'a> {
    pub fn new(key: &'a mut [u64]) -> Self {
        Self { key, at: 0 }
    }

    #[inline]
    pub fn put(&mut self, value: u32, bits: u32) {
        flip_at(self.key, self.at, bits, value);
        self.at += bits as usize;
    }
}

/// The field at `index` among fields of `bits` each.
#[inline]
pub fn unpack(key: &[u64], index: usize, bits: u32) -> u32 {
    let at = index * bits as usize;
    let (word, offset) = (at / 64, (at % 64) as u32);
    let mut value = key[word] >> offset;
    if offset + bits > 64 {
        value |= key[word + 1] << (64 - offset);
    }
    (value & ((1 << bits) - 1)) as u32
}

/// Flips the bits of `change` in the field at `index`.
#[inline]
pub fn flip_field(key: &mut [u64], index: usize, bits: u32, change: u32) {
    flip_at(key, index * bits as usize, bits, change);
}

#[inline]
fn flip_at(key: &mut [u64], at: usize, bits: u32, change: u32) {
    let (word, offset) = (at / 64, (at % 64) as u32);
    key[word] ^= u64::from(change) << offset;
    if offset + bits > 64 {
        key[word + 1] ^= u64::from(change) >> (64 - offset);
    }
}
