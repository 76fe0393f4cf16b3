use jcall::ErrorKind;

use crate::common::{class, jvm, refused};

#[test]
fn a_class_is_found_by_any_name_that_a_person_writes() {
    for (expected, names) in [
        ("int", &["int", " int "][..]),
        ("void", &["void"]),
        ("byte[]", &["byte[]", "[B", "byte [ ]", "byte..."]),
        (
            "java.lang.String",
            &["String", "java.lang.String", "java/lang/String", "Ljava/lang/String;"],
        ),
        ("java.lang.String[][]", &["String[][]", "[[Ljava.lang.String;", "[[Ljava/lang/String;"]),
        (
            "java.util.Map$Entry",
            &[
                "java.util.Map.Entry",
                "java.util.Map$Entry",
                "java/util/Map$Entry",
                "java.util.HashMap.Entry",
            ],
        ),
        ("java.lang.Thread$State", &["Thread.State", "Thread$State"]),
        ("java.util.List", &["java.util.List<? extends java.util.Map<String, int[]>>"]),
    ] {
        for name in names {
            assert_eq!(class(name).name(), expected, "{name}");
        }
    }
}

#[test]
fn a_name_that_is_no_class_is_refused_with_its_cause() {
    let error = jvm().class("no.such.Thing").unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string().as_str()),
        (ErrorKind::ClassNotFound, "no class no.such.Thing on the class path")
    );
    assert_eq!(error.exception().unwrap().class_name(), "java.lang.ClassNotFoundException");
    assert!(refused(ErrorKind::ClassNotFound, jvm().class("ArrayList")).contains("package"));
    for name in ["", "a..b", "int[", "a b", "void[]", "a\0b", "[", "List<String"] {
        refused(ErrorKind::Syntax, jvm().class(name));
    }
    assert_eq!(class(&format!("int{}", "[]".repeat(255))).name().len(), 513);
    refused(ErrorKind::Limit, jvm().class(&format!("int{}", "[]".repeat(256))));
}

#[test]
fn a_class_knows_its_place_in_the_hierarchy() {
    let entry = class("java.util.AbstractMap.SimpleEntry");
    assert_eq!(entry.canonical_name(), "java.util.AbstractMap.SimpleEntry");
    assert_eq!(entry.superclass().unwrap(), Some(class("Object")));
    assert_eq!(
        entry.interfaces().unwrap(),
        [class("java.util.Map.Entry"), class("java.io.Serializable")]
    );
    assert_eq!(entry.modifiers().to_string(), "public static");
    assert_eq!(entry.array_type().unwrap().component().unwrap(), Some(entry));
    assert!(
        class("String[]").is_subtype_of(&class("Comparable[]"))
            && class("int[]").is_subtype_of(&class("Cloneable"))
    );
    assert!(
        !class("int[]").is_subtype_of(&class("long[]"))
            && !class("int[]").is_subtype_of(&class("Object[]"))
    );
    assert!(class("Thread.State").is_enum() && !class("Enum").is_enum());
}

#[test]
fn a_class_passes_to_and_from_java() {
    let name: String = class("String").to_object().unwrap().call("getSimpleName", ()).unwrap();
    assert_eq!(name, "String");
    let array: jcall::Object =
        class("java.lang.reflect.Array").call_static("newInstance", (class("long"), 1)).unwrap();
    assert_eq!(array.call::<jcall::Class>("getClass", ()).unwrap(), class("long[]"));
}

#[test]
fn a_class_is_initialized_by_its_first_call_and_no_sooner() {
    let lazy = class("fx.Odd.Lazy");
    let method = lazy.method("touch(int)").unwrap();
    lazy.resolve("touch(short)").unwrap();
    lazy.lookup().choose("touch", 1).unwrap().to_object().unwrap();
    refused(ErrorKind::NoMatch, method.call_static::<()>("x"));
    assert_eq!(jvm().property("fx.lazy").unwrap(), None);
    method.call_static::<()>(1).unwrap();
    assert_eq!(jvm().property("fx.lazy").unwrap().as_deref(), Some("initialized"));
}
