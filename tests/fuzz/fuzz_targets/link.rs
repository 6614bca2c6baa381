//! What a compact link holds behind its checksum.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gridplan::fuzzing::open_link_body(bytes));
