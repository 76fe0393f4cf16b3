#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::java_types::descriptors(
    &String::from_utf8_lossy(input)
));
