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
    data "data.md"
    streams "streams.md"
    callbacks "callbacks.md"
    libraries "libraries.md"
    shipping "shipping.md"
    natives "natives.md"
    testing "testing.md"
    bindings "bindings.md"
    process "process.md"
    service "service.md"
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
