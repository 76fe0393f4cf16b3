//! Java source, compiled in memory.

use std::process::Command;

use jcall::{Class, ErrorKind, Jvm, Loader, Null, Object, Result};

use crate::common::support::{collect_garbage, collect_until, in_own_process, jvm_with};
use crate::common::{class, compiled, jdk_tool, jvm, refused};

#[test]
fn source_gives_its_first_class_with_nested_classes_and_lambdas() -> Result<()> {
    let first = jvm().compile(
        r#"package shop.till;
        import java.util.function.*;
        ;/* class Decoy {} */
        public class Größe extends Base {
            enum Unit { INCH { int mm() { return 25; } }; abstract int mm(); }
            public static String run(int count) {
                IntSupplier lambda = () -> count * Unit.INCH.mm();
                Object anonymous = new Object() { public String toString() { return "mm 🍐"; } };
                return label() + lambda.getAsInt() + anonymous;
            }
        }
        class Base { static String label() { return fixtures.Calls.class.getSimpleName(); } }"#,
    )?;
    assert_eq!(first.name(), "shop.till.Größe");
    assert_eq!(first.call_static::<String>("run", 2)?, "Calls50mm 🍐");
    assert_eq!(Some(jvm().class("shop.till.Base")?), first.superclass()?);
    assert!(jvm().class("shop.till.Größe.Unit")?.is_enum());
    Ok(())
}

#[test]
fn later_source_shares_an_earlier_class_with_its_state_and_package() -> Result<()> {
    jvm().compile("\u{feff}class Tally { static int count; }")?;
    let user = |name: &str| {
        jvm().compile(&format!(
            "public class {name} {{ public static int next() {{ return ++Tally.count; }} }}"
        ))
    };
    assert_eq!(user("FirstUser")?.call_static::<i32>("next", ())?, 1);
    collect_garbage();
    assert_eq!(user("SecondUser")?.call_static::<i32>("next", ())?, 2);
    Ok(())
}

#[test]
fn a_name_compiled_twice_is_two_classes_and_a_thread_sees_its_own() -> Result<()> {
    let version = |n: i32| {
        jvm()
            .compile(&format!("public class Version {{ public static int n() {{ return {n}; }} }}"))
    };
    let reader =
        || jvm().compile("public class Reads { public static int n() { return Version.n(); } }");
    let on_another_thread = |make: &(dyn Fn() -> Result<Class> + Sync)| {
        std::thread::scope(|scope| scope.spawn(make).join().unwrap())
    };
    let (one, of_one, two) = (version(1)?, reader()?, version(2)?);
    let three = on_another_thread(&|| version(3))?;
    let (of_own, of_latest) = (reader()?, on_another_thread(&reader)?);
    let seen = [one, of_one, two, of_own, three, of_latest].map(|class| class.call_static("n", ()));
    assert_eq!(seen.into_iter().collect::<Result<Vec<i32>>>()?, [1, 1, 2, 2, 3, 3]);
    Ok(())
}

#[test]
fn an_error_has_each_of_javacs_messages_with_its_place() {
    let source = "class Broken {\r\n\tint a = \"x\";\n  /* 🍐 */ Missing b;\n}";
    let message = refused(ErrorKind::Syntax, jvm().compile(source));
    assert!(message.contains("line 2, column 10: incompatible types"), "{message}");
    assert!(message.contains("line 3, column 11: cannot find symbol"), "{message}");
    assert!(message.contains("\n     int a = \"x\";\n             ^"), "{message}");

    for empty in ["", "package a; // nothing"] {
        assert!(refused(ErrorKind::Syntax, jvm().compile(empty)).contains("declares no class"));
    }
    let deep = format!("class Deep {{ int n = {}1; }}", "(".repeat(200_000));
    for bad in ["class Open {", "\0", "module m {}", "int x;", &deep] {
        assert!(refused(ErrorKind::Syntax, jvm().compile(bad)).len() < 1000);
    }
}

#[test]
fn a_loader_compiles_against_its_own_classes_and_is_still_collected() -> Result<()> {
    let weak: Object = {
        let loader = jvm().isolated_loader(compiled("tests/libraries/versions/two"))?;
        loader.compile("public class Kept extends lib.Library {}")?;
        let source =
            "public class Asks { public static String it() { return new Kept().version(); } }";
        assert_eq!(loader.compile(source)?.call_static::<String>("it", ())?, "two");
        refused(ErrorKind::Syntax, jvm().compile(source));
        refused(ErrorKind::Syntax, loader.compile("class Outside { fixtures.Calls calls; }"));
        class("java.lang.ref.WeakReference").construct(&loader)?
    };
    collect_until(|| weak.call::<Option<Object>>("get", ()).unwrap().is_none());
    Ok(())
}

#[test]
fn a_compiled_class_has_its_class_file() -> Result<()> {
    let own = jvm().compile("package filed; public class Own { class Inner {} }")?.to_object()?;
    for name in ["Own.class", "/filed/Own$Inner.class"] {
        let bytes: Vec<u8> =
            own.call::<Object>("getResourceAsStream", name)?.call("readAllBytes", ())?;
        assert_eq!(bytes[..4], [0xca, 0xfe, 0xba, 0xbe]);
    }
    assert_eq!(own.call::<Option<Object>>("getResource", "Absent.class")?, None);
    let later = jvm().compile("class Later extends filed.Own {}")?.loader()?.unwrap();
    let all: Vec<Object> = later.as_object().call("getResources", "filed/Own.class")?;
    assert_eq!(all.len(), 1);
    Ok(())
}

#[test]
fn a_loader_compiles_against_classes_that_are_not_in_plain_files() -> Result<()> {
    let (classes, folder) = (compiled("tests/callbacks/packed"), tempfile::tempdir()?);
    let (jar, inner) = (folder.path().join("app.jar"), classes.file_name().unwrap());
    let mut pack = Command::new(jdk_tool("jar"));
    let pack = pack.arg("cf").arg(&jar).arg("-C").arg(classes.parent().unwrap()).arg(inner);
    assert!(pack.status()?.success());
    let file: Object = jvm().object(jar.as_path())?.call("toUri", ())?;
    let url = class("java.net.URL").construct(format!("jar:{file}!/{}/", inner.display()))?;
    let urls = class("java.net.URL").array_of(&[url])?;
    let in_jar: Loader = class("java.net.URLClassLoader").construct((urls, Null))?.to()?;

    let hidden = in_jar.clone();
    let by_hand = (class("ClassLoader").implementation())
        .method("findResource(String)", move |name: String| {
            hidden.as_object().call::<Option<Object>>("findResource", name)
        })
        .method("findClass(String)", {
            let hidden = in_jar.clone();
            move |name: String| hidden.as_object().call::<Class>("loadClass", name)
        });
    // Only `Crate` is named, and its package has been listed by the time that `Label` is needed.
    let source = "import depot.*; import depot.unused.*;
        public class Asks { public static String it = new Crate().shelf().label().text; }";
    for loader in [in_jar.clone(), in_jar.child(folder.path())?, by_hand.construct(Null)?.to()?] {
        assert_eq!(loader.compile(source)?.get_static::<String>("it")?, "pears");
        refused(ErrorKind::Syntax, loader.compile("class Wrong { depot.Absent absent; }"));
    }
    in_jar.as_object().call("close", ())
}

#[test]
fn source_sees_what_was_added_to_the_class_path() {
    in_own_process(|| {
        let jvm = Jvm::shared().unwrap();
        jvm.add_class_path(compiled("tests/libraries/versions/one")).unwrap();
        let heir = jvm.compile("public class Heir extends lib.Library {}").unwrap();
        assert_eq!(heir.construct(()).unwrap().call::<String>("version", ()).unwrap(), "one");
    });
}

#[test]
fn a_runtime_without_a_compiler_asks_for_a_jdk() {
    in_own_process(|| {
        let jre = jvm_with("--limit-modules=java.base");
        assert!(refused(ErrorKind::Jvm, jre.compile("class A {}")).contains("needs a JDK"));
    });
}
