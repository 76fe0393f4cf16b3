//! An argument is converted once, and not at all if it is over a limit.

use std::cell::Cell;

use jcall::{ErrorKind, Jvm, List, Result, ToJava, Utf16, Value, closure};

use crate::common::{class, jvm, refused};

#[derive(Clone)]
struct Counted<'a>(&'a Cell<usize>, Value);

impl ToJava for Counted<'_> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        self.0.set(self.0.get() + 1);
        Ok(self.1.clone())
    }
}

#[test]
fn a_call_through_a_lookup_converts_each_argument_once() -> Result<()> {
    let (count, lookup) = (Cell::new(0), class("java.util.Collection").lookup());
    let (list, word) = (jvm().object(List(["a"]))?, Counted(&count, jvm().value("b")?));
    lookup.call::<()>(&list, "add", &word)?;
    assert_eq!(count.take(), 1);
    lookup.call::<()>(&list, "addAll", List([&word, &word]))?;
    assert_eq!(count.take(), 2);
    lookup.call::<()>(&list, "removeIf", closure(|word: String| Ok(word == "a")))?;

    let mut words = [String::new(), String::new(), String::new()];
    lookup.call::<()>(&list, "toArray", &mut words)?;
    assert_eq!(words, ["b", "b", "b"]);
    let (text, mut units) = (jvm().object("hi")?, [0u16; 2]);
    class("String").lookup().call::<()>(&text, "getChars", (0, 2, &mut units, 0))?;
    assert_eq!(String::from_utf16_lossy(&units), "hi");
    Ok(())
}

#[test]
fn each_row_is_converted_once() -> Result<()> {
    let (count, negate) = (Cell::new(0), class("Math").method("negateExact(long)")?);
    // Enough rows for the call to grow hot, and one of another type to end a batch.
    let value = |row: i32| if row == 29_000 { Value::Long(row.into()) } else { Value::Int(row) };
    let rows: Vec<_> = (0..30_000).map(|row| Counted(&count, value(row))).collect();
    for _ in 0..2 {
        let results: Vec<i64> = negate.call_static_each(&rows)?;
        assert!(results.into_iter().eq((0..30_000).map(|row| -row)));
        assert_eq!(count.take(), rows.len());
    }
    Ok(())
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_string_over_the_limit_is_refused_with_its_own_length() {
    // Zeroed memory costs nothing until it is written to.
    let mut bytes = vec![0; (1 << 30) + 1];
    bytes[..2].copy_from_slice("é".as_bytes());
    let messages = [
        refused(ErrorKind::Limit, jvm().object(str::from_utf8(&bytes).unwrap())),
        refused(ErrorKind::Limit, jvm().object(Utf16(vec![0; 1 << 30]))),
    ];
    for message in messages {
        assert!(
            message.contains("of 1073741824 ") && message.contains("of 1073741823 "),
            "{message}"
        );
    }
}
