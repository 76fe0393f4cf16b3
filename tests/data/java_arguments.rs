//! `@` and `instanceof` in `java!`. The expected values are what the same lines give in Java.

use jcall::{ErrorKind, Object, Result, Value, java};

use crate::common::{jvm, refused, thrown};

jcall::import!(java::{io::IOException, util::*});

#[test]
fn a_value_passes_as_in_java() -> Result<()> {
    jvm();
    let kinds: [String; 8] = [
        java!(Passing::kind(@Passing::small()))?,
        java!(Passing::kind(@Passing::boxed()))?,
        java!(Passing::kind(@Passing::boxed() as i32))?,
        java!(Passing::kind(@Passing::nullText()))?,
        java!(Passing::kind(@Passing::nullObject()))?,
        java!(Passing::kind(@Passing::nullBox()))?,
        java!(Passing::kind(@Passing::noText))?,
        java!(Passing::kind(@Passing::noObject,))?,
    ];
    assert_eq!(
        kinds,
        ["short", "Integer", "int", "String", "Object", "Integer", "String", "Object"]
    );
    // Any object counts as its class.
    assert_eq!(java!(Passing::kind(@Passing::textAsObject()) as String)?, "String");

    let letters = java!(Passing::new())?; // a Passing<char[]>
    assert_eq!(java!(Passing::length(@letters.nullVariable()) as i32)?, -1);
    assert_eq!(java!(Passing::length(@letters.noVariable) as i32)?, -1);
    refused(ErrorKind::NoMatch, java!(Passing::length(@Passing::nullObject()) as i32));
    assert_eq!(
        thrown(java!(Math::sqrt(@Passing::nullBox()) as f64)),
        "java.lang.NullPointerException"
    );
    assert_eq!(
        refused(ErrorKind::Conversion, java!(Passing::kind(@letters.steps.clear());)),
        "the result of java.util.ArrayList.clear() is void, so `@` has nothing to pass"
    );
    Ok(())
}

#[test]
fn any_chain_can_stand_among_rusts_arguments() -> Result<()> {
    let (rows, first) = ([jvm().object([1, 2, 3])?], || jvm().object("kiwi"));
    let mut buffer = [0u16; 2];
    let text: String = java! {
        "pear".getChars(@Integer::parseInt("1"), 1 + 2, &mut buffer, @Math::min(0, 1));
        Arrays::asList(
            i32::from(buffer[1]), @rows[0].length, Vec::<(u8, u8)>::new().len(), @first()?.length(),
            @Map::Entry::class, @StringBuilder::new(@"a".repeat(2)), @rows[0] instanceof int[], 'z',
        ).toString()
    }?;
    assert_eq!(text, "[97, 3, 0, 4, interface java.util.Map$Entry, aa, true, z]");
    Ok(())
}

#[test]
fn arguments_run_from_the_left_and_stop_at_a_failure() -> Result<()> {
    jvm();
    let log = java!(Passing::new())?;
    let rust = |name: &str| java!(log.step(name) as Object).unwrap();
    java!(log.step("a").step("f", rust("b"), @log.step("d", @log.step("c")), rust("e"));)?;
    let failed = java! {
        log.step("no", @log.step("g"), @List::of(@Integer::parseInt("x")), rust("no")).step("no");
        log.step("no");
    };
    assert_eq!(thrown(failed), "java.lang.NumberFormatException");
    assert_eq!(java!(log.steps as Vec<String>)?.concat(), "abcdefg");
    Ok(())
}

#[tokio::test]
async fn an_argument_of_an_inner_chain_can_await_and_leave() -> Result<()> {
    jvm();
    let task = tokio::spawn(async {
        java!(Math::max(@Math::abs(async { -12 }.await), @Math::abs(Result::<_>::Ok(3)?)) as i32)
    });
    assert_eq!(task.await.unwrap()?, 12);
    Ok(())
}

/// Eight levels of `@`, with 16 arguments or a long name at each, are within rustc's recursion limit.
#[test]
fn wide_and_deep_arguments_compile() -> Result<()> {
    macro_rules! nested {
        ([] $($inner:tt)*) => { java!($($inner)* as i32) };
        ([$level:tt $($more:tt)*] $($inner:tt)*) => {
            nested!([$($more)*] java::util::concurrent::atomic::AtomicInteger::new(@Arrays::asList(
                1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, @Byte::SIZE, @Short::SIZE, @$($inner)*
            ).get(15)).incrementAndGet())
        };
    }
    jvm();
    assert_eq!(nested!([1 2 3 4] Long::SIZE)?, 68);
    Ok(())
}

#[test]
fn a_hot_call_passes_the_same() -> Result<()> {
    jvm();
    for _ in 0..12_000 {
        assert_eq!(java!(Passing::kind(@Passing::nullText()) as String)?, "String");
        assert_eq!(java!(Passing::kind(@Passing::boxed()) as String)?, "Integer");
    }
    Ok(())
}

#[test]
fn instanceof_asks_of_objects_values_and_chains() -> Result<()> {
    struct Holder(Object, Option<Object>);
    impl Holder {
        fn answers(&self) -> Result<(bool, bool)> {
            Ok((java!(self.0 instanceof List)?, java!(self.1 instanceof Object)?))
        }
    }
    let list = jvm().object(jcall::List(["pear"]))?;
    assert!(java!(list instanceof RandomAccess)? && !java!(list instanceof Map::Entry)?);
    assert!(java!(list.get(0) instanceof java::lang::CharSequence)?);
    assert!(java!("a,b".split(",") instanceof Object[])? && java!("a" instanceof String)?);
    assert!(!java!(Passing::nullText() instanceof String)?);
    let (object, null, number) = (Value::from(list.clone()), Value::Null(None), Value::Int(1));
    assert!(java!(object instanceof List)? && !java!(null instanceof Object)?);
    assert!(java!(number instanceof Integer)? && !java!(number instanceof Long)?);
    assert_eq!(Holder(list.clone(), None).answers()?, (true, false));
    assert!(java! {
        let first = list.get(0);
        let is_text = first instanceof String;
        let copy = ArrayList::new(&list);
        copy.add(is_text);
        Passing::noText = jcall::Null;
        copy.get(1) instanceof Boolean
    }?);
    refused(ErrorKind::ClassNotFound, java!(list instanceof Lisst));
    refused(ErrorKind::ClassNotFound, java!(null instanceof no::Such));
    refused(ErrorKind::Conversion, java!(list instanceof int));
    Ok(())
}

#[test]
fn fifty_statements_can_stand_before_an_instanceof() -> Result<()> {
    macro_rules! repeated {
        ($text:ident, $($times:tt)*) => {
            java! { $($text.append($times); $text.append('b');)* $text instanceof Appendable }
        };
    }
    let text = jvm().class("StringBuilder")?.construct(())?;
    assert!(repeated!(text, 0 1 2 3 4 0 1 2 3 4 0 1 2 3 4 0 1 2 3 4 0 1 2 3 4)?);
    assert_eq!(text.to_string().len(), 50);
    Ok(())
}

#[test]
fn instanceof_asks_of_an_error_what_catch_would() -> Result<()> {
    jvm();
    let error = java!(java::io::FileReader::new("no such file")).unwrap_err();
    let exception = error.exception().unwrap();
    assert!(java!(error instanceof IOException)? && java!(exception instanceof IOException)?);
    assert!(!java!(error instanceof RuntimeException)?);
    let wrapped = java!(java::net::URI::create(":");).unwrap_err();
    assert!(!java!(wrapped instanceof java::net::URISyntaxException)?, "that is only its cause");
    let of_rust = &jcall::Error::other("no exception");
    assert!(!java!(of_rust instanceof Throwable)?);
    refused(ErrorKind::ClassNotFound, java!(of_rust instanceof IoException));
    Ok(())
}
