//! Closures as native methods, in a JVM that Rust started.

use std::collections::HashMap;
use std::io::Read;
use std::path::PathBuf;

use jcall::{
    Array, Class, Error, ErrorKind, External, List, Null, Object, Result, This, Value, closure, io,
    java, task,
};

use crate::common::{class, jvm, refused, thrown};

/// A class with these members, in a loader of its own.
fn declare(members: &str) -> Class {
    let imports = "import java.io.*; import java.util.*; import java.util.concurrent.*;";
    jvm().compile(&format!("{imports} public class Native {{ {members} }}")).unwrap()
}

#[test]
fn every_primitive_crosses_both_ways_at_its_extremes() -> Result<()> {
    let native = declare(
        r#"static native boolean z(boolean x); static native byte b(byte x); static native byte u(byte x);
        static native short s(short x); static native char c(char x); static native char l(char x);
        static native int i(int x); static native long j(long x); static native float f(float x);
        static native double d(double x); static native void v(); static native int size(int x);
        public static String run() {
            v();
            return z(true) + " " + z(false) + " " + b((byte) 127) + " " + u((byte) -1) + " " + s((short) 32767)
                + " " + (int) c('\uffff') + " " + l('é') + " " + i(Integer.MIN_VALUE) + " " + j(Long.MIN_VALUE)
                + " " + f(0f) + " " + d(Double.MIN_VALUE) + " " + size(3);
        }
        public static int negative() { return size(-1); }"#,
    );
    struct Count(usize);
    jcall::newtype!(ToJava, FromJava for Count(usize));
    (native.natives().method("z", |x: bool| Ok(!x)).method("b", |x: i8| Ok(!x)))
        .method("u", |x: u8| Ok(x - 1))
        .method("s", |x: i16| Ok(!x))
        .method("c", |x: u16| Ok(x - 1))
        .method("l", |x: char| Ok(if x == 'é' { 'e' } else { '?' }))
        .method("i", |x: i32| Ok(!x))
        .method("j", |x: i64| Ok(!x))
        .method("f", |x: f32| Ok(-x))
        .method("d", |x: f64| Ok(-x))
        .method("v", || Ok(()))
        .method("size", |Count(x): Count| Ok(Count(x + 1)))
        .register()?;
    assert_eq!(
        java!(native.run() as String)?,
        "false true -128 -2 -32768 65534 e 2147483647 9223372036854775807 -0.0 -4.9E-324 4"
    );
    let message = refused(ErrorKind::Exception, java!(native.negative() as i32));
    assert!(message.contains("argument 1 of Native.size: the int -1 is out of range"), "{message}");
    Ok(())
}

#[test]
fn twelve_parameters_arrive_in_order_from_interpreted_and_compiled_code() -> Result<()> {
    let native = declare(
        r#"native String mixed(byte a, double b, String c, long d, float e, boolean f, short g, char h, int i,
            Integer j, float k, byte l);
        static native double reals(double a, float b, double c, float d, double e, float f, double g, float h,
            double i, float j, double k, float l);
        public static Set<String> run() {
            Set<String> seen = new HashSet<>();
            for (int n = 0; n < 20_000; n++) {
                seen.add(new Native().mixed((byte) -1, 2.5, "3", 4L << 40, 5.5f, true, (short) -7, '8', -9, null, 11f,
                    (byte) -12) + " " + reals(1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2));
            }
            return seen;
        }"#,
    );
    #[rustfmt::skip]
    native.natives()
        .method("mixed", |_: This, a: i8, b: f64, c: String, d: i64, e: f32, f: bool, g: i16, h: char, i: i32, j: Option<i32>, k: f32, l: i8| {
            Ok(format!("{a} {b} {c} {d} {e} {f} {g} {h} {i} {j:?} {k} {l}"))
        })
        .method("reals", |a: f64, b: f32, c: f64, d: f32, e: f64, f: f32, g: f64, h: f32, i: f64, j: f32, k: f64, l: f32| {
            let digits = [a, b.into(), c, d.into(), e, f.into(), g, h.into(), i, j.into(), k, l.into()];
            Ok(digits.iter().fold(0.0, |number, digit| number * 10.0 + digit))
        })
        .register()?;
    assert_eq!(
        java!(native.run() as Vec<String>)?,
        ["-1 2.5 3 4398046511104 5.5 true -7 8 -9 None 11 -12 1.23456789012E11"]
    );
    Ok(())
}

#[test]
fn references_convert_as_an_override_s_do() -> Result<()> {
    let native = declare(
        r#"static native List<String> keys(Map<String, Integer> counts, CharSequence more);
        static native void fill(int[] numbers); static native String read(InputStream stream);
        static native Runnable nothing(Object skipped); static native Comparator<String> order();
        static native Long count(String... words); static native Future<String> later();
        public static String run() throws Exception {
            int[] numbers = new int[2];
            fill(numbers);
            return keys(Map.of("a", 1), "\0🦀").equals(List.of("a", "\0🦀")) + " " + numbers[1] + " "
                + read(new ByteArrayInputStream(new byte[] {'o', 'k'})) + " " + nothing(1) + " "
                + order().compare("pear", "fig") + " " + count("a", "b") + " " + later().get();
        }"#,
    );
    (native.natives().method("keys", |counts: HashMap<String, i32>, more: String| {
        Ok(List(counts.into_keys().chain([more]).collect::<Vec<_>>()))
    }))
    .method("fill", |numbers: Array<i32>| numbers.set(1, 7))
    .method("read", |mut stream: io::Reader| {
        let mut text = String::new();
        stream.read_to_string(&mut text)?;
        Ok(text)
    })
    .method("nothing", |_: ()| Ok(Null))
    .method("order", || Ok(closure(|a: String, b: String| Ok(a.len() - b.len()))))
    .method("count", |words: Vec<String>| Ok(Some(words.len() as i64)))
    .method("later", || {
        let (future, work) = task::promise(async { Ok("ripe") })?;
        let runtime = tokio::runtime::Builder::new_current_thread().build()?;
        std::thread::spawn(move || runtime.block_on(work));
        Ok(future)
    })
    .register()?;
    assert_eq!(java!(native.run() as String)?, "true 7 ok null 1 2 ripe");
    Ok(())
}

#[test]
fn this_reaches_private_members_and_the_superclass() -> Result<()> {
    let native = jvm().compile(
        "public class Bag extends java.util.ArrayList<String> {
            private int asked;
            private String name() { return \"bag\"; }
            public synchronized native String toString();
            public static class Large extends Bag {}
        }",
    )?;
    let describe = |this: This| {
        this.set("asked", this.get::<i32>("asked")? + 1)?;
        let (name, inherited): (String, String) =
            (this.call("name", ())?, this.call_super("toString", ())?);
        Ok(format!("{name} {inherited} {}", this.get::<i32>("asked")?))
    };
    native.natives().method("toString", describe).register()?;
    let large = native.loader()?.unwrap().class("Bag.Large")?;
    let bag = large.construct(())?;
    assert_eq!([bag.to_string(), bag.to_string()], ["bag [] 1", "bag [] 2"]);
    let message =
        refused(ErrorKind::NoMatch, large.natives().method("toString", describe).register());
    assert!(message.ends_with("toString is inherited; register it on Bag"), "{message}");
    Ok(())
}

#[test]
fn overloads_are_named_by_arity_or_signature() -> Result<()> {
    let native = declare(
        "public static native int add(int a); public static native int add(int a, int b);
        public static native long add(long a, long b); public static int add() { return 0; }",
    );
    let natives = || native.natives().method("add", |a: i32| Ok(a));
    let vague = natives().method("add", |a: i32, b: i32| Ok(a + b)).partial().register();
    assert!(
        refused(ErrorKind::Ambiguous, vague).ends_with("one of add(int, int), add(long, long)")
    );
    (natives().method("add(int, int)", |a: i32, b: i32| Ok(a + b)))
        .method("long add(long, long)", |a: i64, b: i64| Ok(a - b))
        .register()?;
    assert_eq!(java!(native.add(1) as i32)? + java!(native.add(10, 20) as i32)?, 31);
    assert_eq!(java!(native.add(1, 2i64) as i64)?, -1);
    Ok(())
}

#[test]
fn a_closure_that_does_not_fit_is_refused_with_both_types_and_nothing_is_registered() -> Result<()>
{
    let native = declare(
        "public static native int good(); static native long width(int x); static native Integer box(Integer x);
        static native List<String> words(String text); static native void run(long handle); static void plain() {}",
    );
    let captured = 1;
    macro_rules! refuses {
        ($($name:literal, $closure:expr => $fault:expr;)*) => {$(
            let natives = native.natives().method("good", || Ok(1)).method($name, $closure).partial();
            let message = refused(ErrorKind::NoMatch, natives.register());
            assert_eq!(message, format!("the native methods of Native are not registered:\n  {}", $fault));
        )*};
    }
    refuses! {
        "width", |x: i64| Ok(x) => "width(int) has int as argument 1, and the closure takes i64; write i32";
        "width", |_: Value| Ok(0_i64) => "width(int) has int as argument 1, and the closure takes Value; write i32";
        "width", |x: i32| Ok(x) => "width(int) returns long, and the closure returns i32; write i64";
        "width", |_: i32| Ok(Some(0_i64)) => "width(int) returns long, and the closure returns Option<i64>; write i64";
        "width", || Ok(0_i64) => "width(int) takes 1 argument, and the closure takes 0";
        "width", |_: This, _: i32| Ok(0_i64) => "width(int) is static, so its closure cannot take This";
        "width", move |_: i32| Ok(i64::from(captured)) => "width(int) cannot have a closure that captures, or a \
            function pointer; keep its state in a static or a jcall::External";
        "box", |x: i32| Ok(Some(x)) => "box(Integer) has Integer as argument 1, and the closure takes i32; \
            write an Option of i32";
        "box", |_: Option<String>| Ok(Null) => "box(Integer) has Integer as argument 1, and the closure \
            takes Option<String>; write an Option of i32";
        "words", |_: Vec<u8>| Ok(Null) => "words(String) has String as argument 1, and the closure takes Vec<u8>";
        "words", |_: PathBuf| Ok(Null) => "words(String) has String as argument 1, and the closure takes PathBuf";
        "words", |_: External<u8>| Ok(Null) => "words(String) has String as argument 1, and the closure takes \
            External<u8>";
        "words", |_: String| Ok(()) => "words(String) returns List, and the closure returns ()";
        "run", |_: i64| Ok("") => "run(long) returns void, and the closure returns &str; write ()";
        "run(int)", |_: i32| Ok(()) => "the closure for run(int) fits none of run(long)";
        "good", || Ok(2) => "good() is given two closures";
        "plain", || Ok(()) => "plain is not native";
        "widht", || Ok(()) => "there is no method named widht; did you mean width?";
    }
    let message = refused(
        ErrorKind::NoMatch,
        native.natives().method("words", |text: String| Ok(vec![text])).register(),
    );
    for part in ["returns List", "which is String[]", "jcall::List", "run(long) needs a"] {
        assert!(message.contains(part), "{message}");
    }
    assert_eq!(thrown(java!(native.good() as i32)), "java.lang.UnsatisfiedLinkError");

    let replaced = class("Object").natives().method("hashCode", || Ok(1)).partial().register();
    refused(ErrorKind::Inaccessible, replaced);
    Ok(())
}

#[test]
fn a_wrong_result_an_error_and_a_panic_are_exceptions() -> Result<()> {
    let native = declare(
        "public static native List<String> pass(Object value); public static native int fail(int how);
        public static native void open() throws IOException; public static native int deep(int depth);",
    );
    let absent = || Error::from(std::io::Error::from(std::io::ErrorKind::NotFound));
    (native.natives().method("pass", |value: Value| Ok(value)))
        .method("fail", move |how: i32| match how {
            0 => java!(Integer::parseInt("x") as i32),
            1 => Err(absent()),
            _ => panic!("no pears"),
        })
        .method("open", move || Err::<(), _>(absent()))
        .method("deep", |depth: i32| java!(Native::deep(depth + 1) as i32))
        .register()?;
    let message = refused(ErrorKind::Exception, java!(native.pass(["a"]);));
    assert!(
        message.contains("Native.pass: java.lang.String[] does not fit java.util.List"),
        "{message}"
    );
    assert_eq!(java!(native.pass(List(["a"])) as Vec<String>)?, ["a"]);
    assert_eq!(thrown(java!(native.fail(0);)), "java.lang.NumberFormatException");
    assert_eq!(thrown(java!(native.fail(1);)), "jcall.RustException");
    assert!(refused(ErrorKind::Exception, java!(native.fail(2);)).contains("panicked: no pears"));
    assert_eq!(thrown(java!(native.open();)), "java.io.FileNotFoundException");
    assert_eq!(thrown(java!(native.deep(0);)), "java.lang.StackOverflowError");
    Ok(())
}

/// JNI does not tell a function which method it serves, and yet each must keep to its own result.
#[test]
fn one_function_serves_several_methods_and_classes() -> Result<()> {
    fn pass(value: Object) -> Result<Object> {
        Ok(value)
    }
    let members =
        "public static native List<?> list(Object value); public native Set<?> set(Object value);";
    let (both, own) = (declare(members), declare("public static native Native own(Object value);"));
    for _ in 0..2 {
        both.natives().method("list", pass).method("set", pass).register()?;
        own.natives().method("own", pass).register()?;
    }
    let (object, list) = (both.construct(())?, java!(java::util::List::of())?);
    let set = java!(java::util::Set::of())?;
    assert!(java!(both.list(&list) as Object)?.is_same(&list)?);
    assert!(java!(object.set(&set) as Object)?.is_same(&set)?);
    java!(own.own(own.construct(())?);)?;
    assert!(refused(ErrorKind::Exception, java!(both.list(&set);)).contains("Native.list"));
    assert!(refused(ErrorKind::Exception, java!(object.set(&list);)).contains("Native.set"));
    assert!(refused(ErrorKind::Exception, java!(own.own(&object);)).contains("Native.own"));
    Ok(())
}
