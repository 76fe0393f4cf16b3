#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::java_types::class_files(input));
