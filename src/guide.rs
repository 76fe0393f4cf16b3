//! The manual. Start with [calls].
//!
//! These are the pages of `docs/`. The build script makes their links lead from one module to another.

macro_rules! pages {
    ($($(#[$condition:meta])? $module:ident $file:literal)*) => {$(
        $(#[$condition])?
        #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", $file)))]
        #[cfg_attr(not(doctest), doc = include_str!(concat!(env!("OUT_DIR"), "/", $file)))]
        pub mod $module {}
    )*};
}

pages! {
    calls "calls.md"
    libraries "libraries.md"
    data "data.md"
    streams "streams.md"
    callbacks "callbacks.md"
    natives "natives.md"
    service "service.md"
    bindings "bindings.md"
    crates "crates.md"
    shipping "shipping.md"
    testing "testing.md"
    process "process.md"
    resolution "resolution.md"
    reflection "reflection.md"
    call_strings "call-strings.md"
    command "command.md"
    #[cfg(feature = "digester")]
    digester "digester.md"
    performance "performance.md"
    limits "limits.md"
    upgrading "upgrading.md"
    architecture "architecture.md"
}
