#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::vm::argument_files(input));
