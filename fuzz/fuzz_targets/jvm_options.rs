#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| jcall_fuzz::vm::jvm_options(&String::from_utf8_lossy(
    input
)));
