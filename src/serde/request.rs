//! What can be told of a visitor. It shows nothing of its type but the name.

use std::any::type_name;

use crate::logging::fallback;
use crate::vm::shared::Request::{BUFFERED, FLATTENED, MAP};

/// Whether a `V` gives each of its parts to the same Rust type every time, so that Java may write
/// ahead of it. One that is written by hand may choose a type by what it has just read. If a compiler
/// names these visitors otherwise, reading is only slower.
pub(super) fn is_predictable<V>() -> bool {
    let name = type_name::<V>();
    let is_of = |library: &&str| name.trim_start_matches('<').starts_with(library);
    let is_known =
        ["serde::", "serde_core::", "serde_json::"].iter().any(is_of) || is_derived::<V>();
    if !is_known {
        fallback!(once, Info, "{name} is written by hand, so each object in it takes a call");
    }
    is_known
}

pub(super) fn is_derived<V>() -> bool {
    type_name::<V>().contains("::__Visitor")
}

/// What a `V` asks for, where `plain` is what the method that it was passed to would.
#[cold]
pub(super) fn request_of<'de, V: serde::de::Visitor<'de>>(plain: i32) -> i32 {
    match plain {
        MAP if is_derived::<V>() => FLATTENED,
        MAP => MAP,
        _ if type_name::<V>().contains("ContentVisitor") => BUFFERED,
        _ => super::exact::request_for::<V::Value>().unwrap_or(plain),
    }
}
