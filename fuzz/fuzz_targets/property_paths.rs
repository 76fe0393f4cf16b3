#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::digester::property_paths(
    &String::from_utf8_lossy(input)
));
