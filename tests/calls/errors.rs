use std::error::Error as _;

use jcall::{Class, Error, ErrorKind, Jvm, Method, Object};

use crate::common::{class, jvm, refused, thrown};

#[test]
fn the_handles_are_plain_values_and_an_error_is_one_word() {
    fn is_plain<T: Clone + Send + Sync + std::fmt::Debug + 'static>() -> usize {
        size_of::<T>()
    }
    assert_eq!(
        [is_plain::<Error>(), is_plain::<Jvm>(), is_plain::<Class>(), is_plain::<Object>()],
        [size_of::<usize>(); 4]
    );
    assert!(is_plain::<Method>() <= 4 * size_of::<usize>());
}

#[test]
fn no_match_lists_each_overload_with_its_fault() {
    let message =
        refused(ErrorKind::NoMatch, jvm().object("a").unwrap().call::<()>("substring", 1i64));
    let expected = "no method java.lang.String.substring(long)
  substring(int)       argument 1: long does not fit int without a cast
  substring(int, int)  takes 2 arguments";
    assert_eq!(message, expected);
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    let text = jvm().object("a").unwrap();
    let message = |name| refused(ErrorKind::NoMatch, text.call::<()>(name, ()));
    assert_eq!(
        message("lenght"),
        "java.lang.String has no method named lenght; did you mean length?"
    );
    assert!(message("to_upper_case").ends_with("did you mean toUpperCase?"));
    assert_eq!(message("zzz\n"), "java.lang.String has no method named zzz\\n");
    assert!(message(&"x".repeat(1 << 20)).len() < 300);
}

#[test]
fn a_tie_lists_the_rivals() {
    let message =
        refused(ErrorKind::Ambiguous, class("fx.Overloads").call_static::<()>("tie", (1, 1)));
    assert!(message.ends_with("\n  tie(int, long)\n  tie(long, int)"), "{message}");
}

#[test]
fn an_exception_arrives_as_itself_and_the_next_call_works() {
    let integer = class("Integer");
    let error = integer.call_static::<i32>("parseInt", "x").unwrap_err();
    let exception = error.exception().unwrap();
    assert_eq!(
        (exception.class_name(), exception.message()),
        ("java.lang.NumberFormatException", Some("For input string: \"x\""))
    );
    assert!(exception.is("java.lang.IllegalArgumentException") && !exception.is("java.lang.Error"));
    assert!(exception.stack_trace().unwrap().contains("java.lang.Integer.parseInt("));
    assert!(exception.throwable().is_instance_of(&class("RuntimeException")).unwrap());
    assert_eq!(integer.call_static::<i32>("parseInt", "7").unwrap(), 7);
}

#[test]
fn causes_are_the_source_chain_and_a_circle_of_them_ends() {
    let error = class("fx.Odd").call_static::<()>("throwCircle", ()).unwrap_err();
    assert_eq!(
        error.exception().unwrap().causes().map(|cause| cause.message()).collect::<Vec<_>>(),
        [Some("second")]
    );
    assert_eq!(error.source().unwrap().to_string(), "java.lang.Exception: second");
}

#[test]
fn a_failed_initializer_throws_what_java_throws() {
    let call = || class("fx.Odd.BadStart").call_static::<i32>("value", ());
    assert_eq!(thrown(call()), "java.lang.ExceptionInInitializerError");
    assert_eq!(thrown(call()), "java.lang.NoClassDefFoundError");
}

#[test]
fn endless_recursion_is_an_exception() {
    for _ in 0..3 {
        assert_eq!(
            thrown(class("fx.Odd").call_static::<i32>("recurse", 0)),
            "java.lang.StackOverflowError"
        );
    }
}

#[test]
fn unboxing_null_throws_as_in_java() {
    assert_eq!(
        thrown(class("Math").call_static::<i32>("abs", None::<i32>)),
        "java.lang.NullPointerException"
    );
}

#[test]
fn a_wrong_receiver_never_reaches_jni() {
    let (length, other) =
        (class("String").method("length()").unwrap(), class("Object").construct(()).unwrap());
    // The second round runs once the method is linked.
    for _ in 0..2 {
        assert_eq!(
            refused(ErrorKind::NoMatch, length.call::<i32>(&other, ())),
            "java.lang.Object is not a receiver for java.lang.String.length()"
        );
        assert!(refused(ErrorKind::NoMatch, length.call_static::<i32>(())).contains("not static"));
        refused(ErrorKind::NoMatch, length.construct(()));
        refused(ErrorKind::NoMatch, length.call::<i32>(&jvm().object("a").unwrap(), 1));
        assert_eq!(length.call::<i32>(&jvm().object("a").unwrap(), ()).unwrap(), 1);
    }
    refused(ErrorKind::NoMatch, class("String").call_static::<i32>("length", ()));
    refused(ErrorKind::NoMatch, other.call::<()>("<init>", ()));
    refused(ErrorKind::NoMatch, class("String").call_static::<()>("<clinit>", ()));
    refused(ErrorKind::NoMatch, class("Object").constructor("()").unwrap().call::<()>(&other, ()));
}

#[test]
fn what_java_cannot_construct_is_refused() {
    for name in ["java.io.InputStream", "Runnable", "int", "int[]", "void", "Math", "Thread.State"]
    {
        refused(ErrorKind::NoMatch, class(name).construct(()));
    }
}

#[test]
fn a_private_method_needs_the_opt_in() {
    let overloads = class("fx.Overloads");
    assert!(
        refused(ErrorKind::NoMatch, overloads.call_static::<String>("secret", ()))
            .contains("private()")
    );
    assert_eq!(overloads.lookup().private().call_static::<String>("secret", ()).unwrap(), "secret");
    refused(ErrorKind::NoMatch, overloads.call_static::<String>("secret", ()));
    refused(ErrorKind::Inaccessible, class("Math").lookup().private().construct(()));
}

#[test]
fn an_argument_that_does_not_fit_gets_its_remedy() {
    let path = std::path::Path::new("a");
    let has = |result: jcall::Result<Object>, remedy: &str| {
        let message = refused(ErrorKind::NoMatch, result);
        assert!(message.contains(remedy), "{message}");
    };
    has(class("java.io.FileReader").construct(path), "does not fit File; wrap it in jcall::File");
    has(class("java.nio.file.Files").call_static("size", "a"), "pass a std::path::Path");
    has(
        class("Float").call_static("isNaN", 1.5),
        "double does not fit float without a cast; pass f32",
    );
    has(class("Byte").call_static("toUnsignedInt", 1), "pass i8 or u8");
    has(class("java.nio.FloatBuffer").call_static("wrap", [1.5]), "pass a slice of f32");
    has(class("java.util.Collections").call_static("max", [1]), "wrap it in jcall::List");
    has(
        class("java.time.LocalDate").call_static("of", (2024, "MAY", 1)),
        r#"String does not fit Month; pass a constant as jcall::Enum("java.time.Month", name)"#,
    );
    let (object, input) = (jvm().object("a").unwrap(), jcall::io::input_stream(&[][..]).unwrap());
    has(class("java.io.BufferedReader").construct(input), "wrap it in an InputStreamReader");
    has(
        class("java.nio.file.Paths").call_static("get", ("a", [&object])),
        "Object[] does not fit String[]; make an array of that class with Class::array_of",
    );
    has(
        class("Thread").construct(jcall::closure(|_: i32| Ok(()))),
        "Runnable needs the parameters and result of void run()",
    );
    has(
        class("java.util.Optional").call_static("of", jcall::closure(|| Ok(()))),
        "the interface you mean with Class::implement",
    );
    has(class("java.util.OptionalInt").construct(()), "is not public; see its static of, empty");
    has(class("java.io.InputStream").construct(()), "extend it with Class::implementation");
    let timer = class("java.util.Timer").lookup();
    let message =
        refused(ErrorKind::NoMatch, timer.choose("schedule", (jcall::closure(|| Ok(())), 1)));
    assert!(
        message.contains("TimerTask is a class, so extend it with Class::implementation"),
        "{message}"
    );
}

#[test]
fn an_exception_s_class_is_named_as_any_class_is() {
    let error = class("Integer").call_static::<i32>("parseInt", "x").unwrap_err();
    let is = |name| error.exception().unwrap().is(name);
    assert!(
        ["NumberFormatException", "Throwable", "java/lang/Exception", " Ljava/lang/Exception;"]
            .map(is)
            == [true; 4]
    );
    assert!(
        ["Error", "FormatException", "lang.Exception", "Exception[]", ""].map(is) == [false; 5]
    );
    let error = class("java.io.FileReader").construct("no such file").unwrap_err();
    assert!(
        error.exception().unwrap().is("java.io.IOException")
            && !error.exception().unwrap().is("IOException")
    );
}

#[test]
fn a_name_without_its_package_gets_the_jdk_s_class_suggested() {
    let message = |name| refused(ErrorKind::ClassNotFound, jvm().class(name));
    assert_eq!(
        message("ArrayList"),
        "no class ArrayList in java.lang or the default package; did you mean java.util.ArrayList?"
    );
    assert!(message("Date[]").ends_with("did you mean java.util.Date or java.sql.Date?"));
    assert!(message("Map.Entry").ends_with("did you mean java.util.Map.Entry?"));
    assert!(message("java.util.File").ends_with("did you mean java.io.File?"));
    assert_eq!(message("org.example.List"), "no class org.example.List on the class path");
}

#[test]
fn a_class_in_a_spring_boot_jar_is_said_to_be_there() -> jcall::Result<()> {
    let folder = tempfile::tempdir()?;
    for (jar, entry) in
        [("own.jar", "BOOT-INF/classes/app/Main.class"), ("all.jar", "BOOT-INF/lib/app.jar")]
    {
        let jar = folder.path().join(jar);
        let file = class("java.io.FileOutputStream").construct(jar.to_str())?;
        let zip = class("java.util.zip.ZipOutputStream").construct(&file)?;
        zip.call::<()>("putNextEntry", &class("java.util.zip.ZipEntry").construct(entry)?)?;
        zip.call::<()>("close", ())?;
        let message =
            refused(ErrorKind::ClassNotFound, jvm().isolated_loader(&jar)?.class("app.Main"));
        assert!(
            message.contains(".jar is a Spring Boot jar, which keeps its classes under BOOT-INF"),
            "{message}"
        );
    }
    Ok(())
}
