//! Members that a class file allows and Java source does not.

use std::fs;
use std::sync::LazyLock;

use jcall::{Class, ErrorKind, Loader, Method, Null, Object, Result};
use tempfile::TempDir;

use crate::common::{class, fixtures, jvm, refused};

/// What `odd0` and its followers are renamed to.
const ODD_NAMES: [&str; 9] = [
    "default",
    "add-impl",
    "static",
    "adds (two) numbers",
    "$plus",
    "+",
    "a,b:c#d",
    "int x",
    "new",
];

fn foreign(name: &str) -> Class {
    static LOADER: LazyLock<(Loader, TempDir)> = LazyLock::new(|| {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("foreign")).unwrap();
        for file in fixtures().join("foreign").read_dir().unwrap().map(Result::unwrap) {
            let bytes = edited(&fs::read(file.path()).unwrap());
            fs::write(folder.path().join("foreign").join(file.file_name()), bytes).unwrap();
        }
        (jvm().isolated_loader(folder.path()).unwrap(), folder)
    });
    LOADER.0.class(&format!("foreign.Foreign.{name}")).unwrap()
}

/// The class file (JVMS 4.1) with the edits that Foreign.java describes.
fn edited(draft: &[u8]) -> Vec<u8> {
    let number = |at: usize, size: usize| {
        draft[at..at + size].iter().fold(0, |number, byte| number << 8 | usize::from(*byte))
    };
    let (mut file, mut at, mut constant) = (draft[..10].to_vec(), 10, 1);
    while constant < number(8, 2) {
        let size = match draft[at] {
            1 => 3 + number(at + 1, 2),
            5 | 6 => 9,
            7 | 8 | 16 => 3,
            15 => 4,
            _ => 5,
        };
        if draft[at] == 1 {
            let text = std::str::from_utf8(&draft[at + 3..at + size]).unwrap();
            let odd = text.strip_prefix("odd").map(|n| ODD_NAMES[n.parse::<usize>().unwrap()]);
            let text = odd.or(text.split("__").next()).unwrap();
            file.extend([&[1][..], &(text.len() as u16).to_be_bytes(), text.as_bytes()].concat());
        } else {
            file.extend(&draft[at..at + size]);
        }
        (at, constant) = (at + size, constant + if size == 9 && draft[at] != 1 { 2 } else { 1 });
    }
    let (start, mut rest) = (at, draft[at..].to_vec());
    at += 8 + 2 * number(at + 6, 2);
    for _fields_then_methods in 0..2 {
        at += 2;
        for _member in 0..number(at - 2, 2) {
            if number(at, 2) & 0x4 != 0 {
                rest[at - start] |= 0x10;
                rest[at - start + 1] ^= 0x4 | 0x1;
            }
            at += 8;
            for _attribute in 0..number(at - 2, 2) {
                at += 6 + number(at + 2, 4);
            }
        }
    }
    [file, rest].concat()
}

fn texts(methods: impl Iterator<Item = Method>) -> Vec<String> {
    methods.map(|method| method.to_string()).collect()
}

#[test]
fn methods_that_differ_only_in_result_are_both_listed_and_pinned() -> Result<()> {
    let twins = foreign("Twins");
    let (object, listed) = (twins.construct(())?, texts(twins.lookup().methods_named("pick")?));
    assert_eq!(listed, ["pick(java.util.List): int", "pick(java.util.List): java.lang.String"]);
    for form in [&listed[0], "int pick(List<Integer>)", "pick(Ljava/util/List;)I"] {
        assert_eq!(twins.method(form)?.call::<i32>(&object, Null)?, 1, "{form}");
    }
    for form in [&listed[1], "String pick(List)", "pick(Ljava/util/List;)Ljava/lang/String;"] {
        assert_eq!(twins.method(form)?.call::<String>(&object, Null)?, "words", "{form}");
    }
    assert_eq!(twins.method("Object a()")?.call::<String>(&object, ())?, "object");
    assert_eq!(twins.method("String a()")?.call::<String>(&object, ())?, "string");
    assert!(refused(ErrorKind::Ambiguous, twins.method("pick(List)")).contains("the result too"));
    refused(ErrorKind::NoMatch, twins.method("long pick(List)"));
    Ok(())
}

#[test]
fn by_name_one_of_them_runs_only_if_the_others_cannot() -> Result<()> {
    let twins = foreign("Twins");
    let (object, strings) = (twins.construct(())?, foreign("Strings").construct(())?);
    assert_eq!(object.call::<String>("pick", &strings)?, "words");
    assert!(twins.call_static::<Option<Object>>("max", &strings)?.is_none());

    let raw = class("java.util.ArrayList").construct(())?;
    let message = refused(ErrorKind::Ambiguous, object.call::<()>("pick", &raw));
    assert!(message.contains("only in their results, so pin one:\n  pick(List): int"), "{message}");
    refused(ErrorKind::Ambiguous, twins.call_static::<()>("max", &raw));
    refused(ErrorKind::Ambiguous, object.call::<()>("a", ()));
    Ok(())
}

#[test]
fn a_narrower_result_overrides_only_with_a_bridge() -> Result<()> {
    let heir = foreign("Heir");
    let object = heir.construct(())?;
    assert_eq!(object.call::<i32>("narrowed", ())?, 2);
    refused(ErrorKind::Ambiguous, object.call::<i32>("inherited", ()));
    assert_eq!(heir.method("Number inherited()")?.call::<i32>(&object, ())?, 1);
    assert_eq!(heir.method("Integer inherited()")?.call::<i32>(&object, ())?, 2);
    assert_eq!(heir.method("Integer inherited()")?.override_hierarchy()?.count(), 1);
    assert_eq!(heir.method("int pick(List)")?.call::<i32>(&object, Null)?, 1);
    assert_eq!(heir.method("String pick(List)")?.override_hierarchy()?.count(), 2);
    Ok(())
}

#[test]
fn a_primitive_result_overrides_only_a_type_variable() -> Result<()> {
    let counter = foreign("Counter");
    assert_eq!(counter.method("int next()")?.override_hierarchy()?.count(), 2);
    assert_eq!(counter.method("int size()")?.override_hierarchy()?.count(), 1);
    Ok(())
}

#[test]
fn any_name_that_a_class_file_allows_can_be_pinned() -> Result<()> {
    let names = foreign("Names");
    let object = names.construct(1)?;
    for name in ODD_NAMES {
        let method = names.lookup().methods_named(name)?.next().unwrap();
        assert_eq!(object.call::<String>(name, 1)?, name);
        let mut forms = vec![
            method.to_string(),
            method.to_java_string()?,
            format!("public String {name}(int n)"),
            format!("{name}(I)Ljava/lang/String;"),
        ];
        if name != "new" {
            forms.extend([format!("{name}(int)"), format!("Names#{name}(int)")]);
            assert_eq!(names.resolve(&format!("{name}(short)"))?, method);
            refused(ErrorKind::NoMatch, names.method(&format!("{name}(long)")));
        }
        for form in forms {
            assert_eq!(names.method(&form)?, method, "{form}");
        }
    }
    assert_eq!(names.method("\"add-impl\":(I)Ljava/lang/String;")?.name(), "add-impl");
    let constructor = names.lookup().constructors()?.next().unwrap();
    for form in ["new(int)", "public (int)", "new(I)V", &constructor.to_string()] {
        assert_eq!(names.method(form)?, constructor, "{form}");
    }
    assert_eq!(names.method("Names(int)")?.call::<String>(&object, 1)?, "method");
    assert!(refused(ErrorKind::Syntax, names.method("+(int,)")).starts_with("`+(int,)`"));
    Ok(())
}

#[test]
fn a_pin_reaches_public_synthetic_members_and_a_call_by_name_does_not() -> Result<()> {
    let defaults = foreign("Defaults");
    assert_eq!(defaults.method("greet$default(int)")?.call_static::<String>(1)?, "by default");
    let object = defaults.constructor("(int, int, Void)")?.construct((1, 2, Null))?;
    assert_eq!(object.get::<String>("made")?, "by default");
    assert_eq!(defaults.method("greet(long)")?.call::<String>(&object, 1)?, "hidden");
    assert_eq!(defaults.method("greet(int)")?.call::<String>(&object, 1)?, "plainly");
    assert_eq!(defaults.method("Object greet(int)")?.call::<String>(&object, 1)?, "older");
    assert_eq!(defaults.field("count")?.get_static::<i32>()?, 3);

    for by_name in [
        defaults.call_static::<()>("greet$default", 1),
        defaults.construct((1, 2, Null)).map(drop),
        object.call::<()>("greet", 1i64),
    ] {
        assert!(refused(ErrorKind::NoMatch, by_name).contains("pin it with Class::method"));
    }
    Ok(())
}

#[test]
fn synthetic_members_are_listed_on_request() -> Result<()> {
    let plain = foreign("Defaults").lookup().declared();
    assert_eq!(texts(plain.methods()?), ["greet(int)"]);
    assert_eq!((plain.constructors()?.count(), plain.fields()?.count()), (1, 1));
    let all = plain.synthetic();
    assert_eq!(
        texts(all.methods()?),
        ["greet(int)", "greet(int): java.lang.Object", "greet(long)", "greet$default(int)"]
    );
    assert_eq!((all.constructors()?.count(), all.fields()?.count()), (2, 2));
    Ok(())
}

#[test]
fn a_bridge_is_pinned_only_by_its_whole_descriptor() -> Result<()> {
    let string = class("String");
    refused(ErrorKind::NoMatch, string.method("compareTo(Object)"));
    assert!(string.method("compareTo(Ljava/lang/Object;)I")?.is_bridge());
    assert_eq!(string.lookup().synthetic().methods_named("compareTo")?.count(), 1);
    Ok(())
}
