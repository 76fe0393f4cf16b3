use jcall::{ErrorKind, FromJava, Lossy, Null, Object, ToJava, Utf16, Value};

use crate::common::{class, jvm, refused, thrown};

fn type_of(value: impl ToJava) -> String {
    class("fx.Overloads").call_static("type", value).unwrap()
}

/// Sends a value through a method that is declared to return `Object`.
fn echo<R: FromJava>(value: impl ToJava) -> jcall::Result<R> {
    class("java.util.Objects").call_static("requireNonNull", value)
}

#[test]
fn each_rust_type_is_the_java_type_that_the_docs_say() {
    assert_eq!(
        [type_of(true), type_of(1i16), type_of(1), type_of(1i64)],
        ["boolean", "short", "int", "long"]
    );
    assert_eq!(
        [type_of(1f32), type_of(1f64), type_of(-2i8), type_of(200u8)],
        ["float", "double", "byte -2", "byte -56"]
    );
    assert_eq!(
        [type_of(0xFFFFu16), type_of('é'), type_of(1usize)],
        ["char 65535", "char 233", "int"]
    );
    assert_eq!([type_of(u32::MAX), type_of(1u64), type_of(b"x")], ["long", "long", "byte[]"]);
    assert_eq!([type_of(Some(1)), type_of(None::<i32>)], ["Integer 1", "Integer null"]);
    assert_eq!(
        [type_of("a"), type_of(String::from("b")), type_of(None::<&str>)],
        ["String a", "String b", "String null"]
    );
    assert_eq!(
        [type_of(class("String").null()), type_of(class("Runnable").null())],
        ["String null", "Object"]
    );
}

#[test]
fn null_without_a_type_is_ambiguous_where_java_finds_it_so() {
    refused(ErrorKind::Ambiguous, class("fx.Overloads").call_static::<String>("type", Null));
    refused(
        ErrorKind::Ambiguous,
        class("fx.Overloads").call_static::<String>("type", None::<&Object>),
    );
    refused(
        ErrorKind::Conversion,
        class("fx.Overloads").call_static::<String>("type", class("int").null()),
    );
}

#[test]
fn an_argument_out_of_range_is_an_error() {
    assert_eq!(
        refused(ErrorKind::Conversion, echo::<()>(1usize << 31)),
        "argument 1: the usize 2147483648 is out of range for int"
    );
    refused(ErrorKind::Conversion, echo::<()>(u64::MAX));
    refused(ErrorKind::Conversion, echo::<()>('🦀'));
    refused(ErrorKind::Conversion, echo::<()>(Value::Void));
    assert!(refused(ErrorKind::Conversion, echo::<()>([0, usize::MAX])).contains("index 1"));
}

#[test]
fn a_result_unboxes_and_widens_but_never_narrows() {
    assert_eq!(echo::<i64>(7).unwrap(), 7);
    assert_eq!(echo::<f64>(0.1f32).unwrap(), f64::from(0.1f32));
    assert_eq!(echo::<i32>('a').unwrap(), 97);
    assert_eq!(echo::<u8>(-1i8).unwrap(), 255);
    assert_eq!(echo::<Vec<i64>>([1, 2]).unwrap(), [1, 2]);
    let misfits = [
        (refused(ErrorKind::Conversion, echo::<i32>(7i64)), "java.lang.Long does not fit i32"),
        (
            refused(ErrorKind::Conversion, class("Math").call_static::<i32>("abs", 1i64)),
            "long does not fit i32",
        ),
        (
            refused(ErrorKind::Conversion, echo::<String>(1)),
            "java.lang.Integer does not fit String",
        ),
    ];
    for (message, start) in misfits {
        assert!(message.split(';').next().unwrap().ends_with(&format!("): {start}")), "{message}");
    }
    refused(ErrorKind::Conversion, echo::<u8>(1));
    refused(ErrorKind::Conversion, echo::<u16>(1i8));
    refused(ErrorKind::Conversion, echo::<bool>(1));
    refused(ErrorKind::Conversion, echo::<Vec<i32>>("x"));
    refused(ErrorKind::Conversion, class("Thread").call_static::<i32>("yield", ()));
}

#[test]
fn an_unsigned_result_checks_its_range() {
    assert_eq!(echo::<usize>(5).unwrap(), 5);
    assert_eq!(echo::<u32>(i64::from(u32::MAX)).unwrap(), u32::MAX);
    let index = jvm().object("a").unwrap().call::<usize>("indexOf", "b");
    assert_eq!(
        refused(ErrorKind::Conversion, index),
        "the result of java.lang.String.indexOf(String): the int -1 is out of range for usize"
    );
    refused(ErrorKind::Conversion, echo::<u32>(1i64 << 32));
    refused(ErrorKind::Conversion, echo::<u64>(1.0));
    refused(ErrorKind::Conversion, echo::<char>(0xD800u16));
}

#[test]
fn a_null_result_needs_an_option() {
    let map = class("java.util.HashMap").construct(()).unwrap();
    assert!(map.call::<Option<Object>>("get", Null).unwrap().is_none());
    assert!(refused(ErrorKind::Conversion, map.call::<Object>("get", Null)).contains("Option"));
    refused(ErrorKind::Conversion, map.call::<i32>("get", Null));
    map.call::<()>("put", ("k", 2)).unwrap();
    assert_eq!(map.call::<Option<i64>>("get", "k").unwrap(), Some(2));
}

#[test]
fn strings_of_any_content_and_length_survive() {
    for text in [
        "",
        "a\0b",
        "🦀é€",
        &"x".repeat(255),
        &"x".repeat(256),
        &"é".repeat(100_000),
        "\u{7f}\u{80}\u{ff}",
    ] {
        assert_eq!(echo::<String>(text).unwrap(), text);
        assert_eq!(
            jvm().object(text).unwrap().call::<usize>("length", ()).unwrap(),
            text.encode_utf16().count()
        );
    }
}

#[test]
fn a_lone_surrogate_is_an_error_unless_read_another_way() {
    let broken = Utf16(vec![0x61, 0xD83E]);
    assert!(
        refused(ErrorKind::Conversion, echo::<String>(&broken)).contains("(U+D83E) at index 1")
    );
    assert_eq!(echo::<Lossy>(&broken).unwrap().0, "a\u{FFFD}");
    assert_eq!(echo::<Utf16>(&broken).unwrap(), broken);
}

#[test]
fn floats_keep_their_bits() {
    for bits in [0x7FC0_0001u32, 0x8000_0000, 1, 0xFF80_0000] {
        let back: i32 =
            class("Float").call_static("floatToRawIntBits", f32::from_bits(bits)).unwrap();
        assert_eq!(back as u32, bits);
        assert_eq!(
            class("Float").call_static::<f32>("intBitsToFloat", back).unwrap().to_bits(),
            bits
        );
    }
}

#[test]
fn a_cast_of_a_value_is_javas_cast() {
    let cast = |value: Value, to: &str| value.cast(&class(to));
    let boxed = || Value::Object(jvm().object(300).unwrap());
    // JLS 5.1.3: a real saturates at int's range first, and then loses its high bits.
    assert_eq!(cast(1e10.into(), "int").unwrap().to_string(), "2147483647");
    assert_eq!(cast(1e10.into(), "short").unwrap().to_string(), "-1");
    assert_eq!(cast(boxed(), "double").unwrap().to_string(), "300.0");
    assert_eq!(cast(1.into(), "Number").unwrap().class().unwrap(), Some(class("Number")));
    assert_eq!(cast(cast(boxed(), "Object").unwrap(), "int").unwrap().to_string(), "300");
    assert_eq!(
        thrown(cast(cast(boxed(), "Object").unwrap(), "long")),
        "java.lang.ClassCastException"
    );
    assert_eq!(thrown(cast(class("Integer").null(), "int")), "java.lang.NullPointerException");
    for (value, to) in
        [(boxed(), "byte"), (true.into(), "int"), (1.into(), "Long"), (Value::Null(None), "int")]
    {
        refused(ErrorKind::Conversion, cast(value, to));
    }
}

#[test]
fn a_newtype_crosses_as_its_field_does() {
    #[derive(Debug, PartialEq)]
    struct Grams(i64);
    jcall::newtype!(ToJava, FromJava for Grams(i64));
    struct Label {
        text: String,
    }
    jcall::newtype!(ToJava for Label { text: String });

    let (text, arrays) = (class("String"), class("java.util.Arrays"));
    let chosen = |arguments: (Grams, Grams)| class("Math").lookup().choose("max", arguments);
    assert_eq!(chosen((Grams(1), Grams(2))).unwrap().to_string(), "max(long, long)");
    let label = Label { text: "12".into() };
    assert_eq!(class("Long").call_static::<Grams>("valueOf", &label).unwrap(), Grams(12));
    let copy = arrays.call_static::<Vec<Grams>>("copyOf", (&[Grams(7)], 2)).unwrap();
    assert_eq!(copy, [Grams(7), Grams(0)]);
    assert_eq!(text.call_static::<String>("valueOf", None::<Grams>).unwrap(), "null");
    let misfit = text.call_static::<Grams>("valueOf", 1).unwrap_err().to_string();
    assert!(misfit.contains("java.lang.String does not fit i64"), "{misfit}");
}
