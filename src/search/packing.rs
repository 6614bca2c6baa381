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
        let (word, offset) = (self.at / 64, (self.at % 64) as u32);
        self.key[word] |= u64::from(value) << offset;
        if offset + bits > 64 {
            self.key[word + 1] |= u64::from(value) >> (64 - offset);
        }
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
