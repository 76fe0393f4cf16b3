//! `java!` against the same calls by name on classes that are kept.

use std::hint::black_box;

use jcall::{Jvm, Object, Result, java};

use crate::common::{Effort, compare, repeating};

jcall::import!(java::{time::*, util::*});

fn row<T: PartialEq + std::fmt::Debug>(
    name: &str,
    mut by_name: impl FnMut() -> Result<T>,
    mut in_macro: impl FnMut() -> Result<T>,
) {
    assert_eq!(by_name().unwrap(), in_macro().unwrap());
    let rival = repeating(move || in_macro().unwrap());
    compare(
        name,
        Effort::CALLS,
        repeating(move || by_name().unwrap()),
        vec![("java!", None, rival)],
    );
}

pub fn against_kept_classes(jvm: &Jvm) -> Result<()> {
    let (math, date) = (jvm.class("Math")?, jvm.class("java.time.LocalDate")?);
    let objects = jvm.class("java.util.Objects")?;
    row(
        "java! Math::max",
        || math.call_static::<i32>("max", (black_box(1), 2)),
        || java!(Math::max(black_box(1), 2)),
    );
    row(
        "java! imported chain",
        || {
            let first: Object = date.call_static("of", (black_box(2024), 2, 28))?;
            first.call::<Object>("plusDays", 1)?.call::<i32>("getDayOfMonth", ())
        },
        || java!(LocalDate::of(black_box(2024), 2, 28).plusDays(1).getDayOfMonth()),
    );
    row(
        "java! @ of an int",
        || math.call_static::<i32>("max", (math.call_static::<i32>("abs", black_box(-1))?, 2)),
        || java!(Math::max(@Math::abs(black_box(-1)), 2)),
    );
    row(
        "java! @ of a constant",
        || objects.call_static::<bool>("isNull", date.get_static::<Object>("EPOCH")?),
        || java!(Objects::isNull(@LocalDate::EPOCH)),
    );
    let empty = java!(HashMap::new())?;
    row(
        "java! @ of a null",
        || objects.call_static::<bool>("isNull", empty.call::<Option<Object>>("get", 1)?),
        || java!(Objects::isNull(@empty.get(1))),
    );
    Ok(())
}
