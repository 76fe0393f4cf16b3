//! When a process makes upcall stubs, and how many.

use jcall::{Class, Error, Jvm, Null, Spread, Stubs, This, Value, java};

use crate::child::{Child, Outcome, assert_mentions, checked, entries};

entries! {
    Parent the_environment_chooses_whether_stubs_are_made,
    Parent a_jvm_that_was_joined_has_stubs_only_with_native_access,
    Alone an_overflow_is_an_error_under_a_larger_shadow_zone,
    Alone a_class_loader_can_call_java_while_an_adapter_is_made,
    Alone stubs_can_be_turned_off_by_a_call,
    Alone there_is_a_bound_on_stubs_and_calls_go_on_past_it,
    Program print_count_after_one_call,
}

fn can_have_stubs() -> jcall::Result<bool> {
    Ok(Jvm::shared()?.version()? >= 24)
}

/// Before Java 24 there is no stub to count, so this holds the JVM to saying why.
#[track_caller]
fn assert_stubs(count: usize) -> Outcome {
    if can_have_stubs()? {
        assert_eq!(Stubs::count(), count);
    } else {
        Jvm::shared()?.check_hot_calls()?;
        assert_mentions(Jvm::shared()?.check_stubs().unwrap_err(), "stubs need Java 24");
    }
    Ok(())
}

fn print_count_after_one_call() -> Outcome {
    if let Ok(option) = std::env::var("JOIN_WITH") {
        jni::JavaVM::new(jni::InitArgsBuilder::new().option(option).build()?)?;
    }
    match Jvm::shared() {
        Ok(jvm) => {
            assert_eq!(jvm.class("Math")?.call_static::<i32>("abs", -1)?, 1);
            println!("{}", Stubs::count());
        }
        Err(error) => println!("{error}"),
    }
    Ok(())
}

fn with_stubs(setting: &str) -> Child {
    Child::of(print_count_after_one_call).env("JCALL_STUBS", setting)
}

fn the_environment_chooses_whether_stubs_are_made() -> Outcome {
    assert_eq!(with_stubs("always").output(), u8::from(can_have_stubs()?).to_string());
    assert_eq!([with_stubs("off").output(), with_stubs("hot").output()], ["0", "0"]);
    assert_mentions(with_stubs("on").output(), "hot, off or always");
    Ok(())
}

fn a_jvm_that_was_joined_has_stubs_only_with_native_access() -> Outcome {
    let joining = |option| with_stubs("always").env("JOIN_WITH", option).output();
    assert_eq!(joining("-Dany=option"), "0");
    // Java 11 does not know the option.
    if Jvm::shared()?.version()? >= 17 {
        let with_access = joining("--enable-native-access=ALL-UNNAMED");
        assert_eq!(with_access, u8::from(can_have_stubs()?).to_string());
    }
    Ok(())
}

fn an_overflow_is_an_error_under_a_larger_shadow_zone() -> Outcome {
    fn descend(math: &Class) -> jcall::Result<()> {
        let padding = std::hint::black_box([0_u8; 1024]);
        math.call_static::<()>("abs", -1)?;
        descend(math).inspect(|()| _ = std::hint::black_box(&padding))
    }
    let jvm = checked().option("-XX:StackShadowPages=38").start()?;
    jvm.set_stubs(Stubs::Always);
    let math = jvm.class("Math")?;
    let ended = std::thread::spawn(move || descend(&math)).join().unwrap();
    assert_eq!(crate::common::thrown(ended), "java.lang.StackOverflowError");
    Ok(())
}

fn a_class_loader_can_call_java_while_an_adapter_is_made() -> Outcome {
    let jvm = checked().start()?;
    jvm.set_stubs(Stubs::Always);
    let bytes = std::fs::read(crate::common::fixtures().join("process/Lacking.class"))?;
    let (sender, threads) = std::sync::mpsc::channel();
    let find = move |this: This, name: String| {
        if name == "process.Lacking" {
            return java!(this.defineClass(name, &bytes, 0, bytes.len()) as Class);
        }
        sender.send(std::thread::current().name().map(String::from)).unwrap();
        if std::thread::current().name() != Some("main") {
            java!(Math::abs(-1);)?;
        }
        Err(Error::throw(&java!(ClassNotFoundException::new(name))?))
    };
    let loader = jvm.class("ClassLoader")?.implementation().method("findClass(String)", find);
    let lacking: Class = loader.construct(Null)?.call("loadClass", "process.Lacking")?;
    assert_eq!(java!(lacking.one(Null) as i32)?, 1);
    assert!(threads.try_iter().flatten().any(|name| name == "jcall-adapters"));
    Ok(())
}

fn stubs_can_be_turned_off_by_a_call() -> Outcome {
    let jvm = checked().start()?;
    jvm.set_stubs(Stubs::Off);
    let math = jvm.class("Math")?;
    (0..20_000).try_for_each(|number| math.call_static::<()>("abs", number))?;
    assert_mentions(jvm.check_stubs().unwrap_err(), "stubs are turned off");
    // This waits for every stub that has been ordered.
    jvm.set_stubs(Stubs::Always);
    math.call_static::<()>("abs", 1.0)?;
    assert_stubs(1)
}

fn there_is_a_bound_on_stubs_and_calls_go_on_past_it() -> Outcome {
    let jvm = checked().start()?;
    jvm.set_stubs(Stubs::Always);
    let mut called = 0;
    for name in [
        "Math",
        "StrictMath",
        "Character",
        "Integer",
        "Long",
        "Double",
        "java.util.Arrays",
        "java.util.Collections",
    ] {
        for method in jvm.class(name)?.lookup().declared().static_only().methods()? {
            let one = |class: jcall::Class| match class.name() {
                "boolean" => Ok(Value::Boolean(true)),
                _ if class.is_primitive() => Value::Int(1).cast(&class),
                _ => Ok(Value::Null(None)),
            };
            let arguments: Vec<Value> =
                method.parameter_types()?.into_iter().map(one).collect::<Result<_, _>>()?;
            let result = method.call_static::<()>(Spread(&arguments));
            assert!(
                result.as_ref().err().is_none_or(|error| error.exception().is_some()),
                "{method}: {result:?}"
            );
            called += 1;
        }
    }
    assert!(called > 512, "{called}");
    assert_stubs(512)?;
    assert_eq!(jvm.class("Short")?.call_static::<i32>("compare", (3i16, 1i16))?, 2);
    Ok(())
}
