#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::maven::maven_coordinates(
    &String::from_utf8_lossy(input)
));
