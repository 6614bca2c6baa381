//! Any file. The folder of seeds that it starts from decides which parser is explored.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gridplan::fuzzing::read_and_write_back(bytes));
