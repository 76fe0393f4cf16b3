//! One named case of each kind that is easy to get wrong. Each expected value is what the same call
//! gives in Java, where `kinds.InJava` makes it.

use jcall::{ErrorKind, Null, Object, Result};

use crate::common::{class, jvm, refused, thrown};

fn new(name: &str) -> Object {
    class(&format!("kinds.Kinds.{name}")).construct(()).unwrap()
}

fn overloads(class_name: &str, name: &str) -> Vec<String> {
    class(class_name)
        .lookup()
        .methods_named(name)
        .unwrap()
        .map(|method| format!("{method:#}"))
        .collect()
}

fn in_java(field: &str) -> String {
    class("kinds.InJava").get_static(field).unwrap()
}

#[test]
fn a_generic_bridge_is_hidden_with_the_method_that_it_overrides() -> Result<()> {
    assert_eq!(overloads("String", "compareTo"), ["compareTo(String)"]);
    refused(ErrorKind::NoMatch, jvm().object("a")?.call::<i32>("compareTo", Some(1)));
    Ok(())
}

#[test]
fn a_method_of_a_non_public_superclass_is_kept() -> Result<()> {
    assert_eq!(class("StringBuilder").construct("abc")?.call::<i32>("length", ())?, 3);
    assert_eq!(new("Child").call::<String>("inherited", ())?, in_java("inherited"));
    assert_eq!(class("kinds.Kinds.Child").call_static::<String>("shared", ())?, in_java("shared"));
    Ok(())
}

#[test]
fn a_covariant_override_counts_once() -> Result<()> {
    assert_eq!(overloads("java.nio.ByteBuffer", "flip"), ["flip()"]);
    assert_eq!(
        class("java.nio.ByteBuffer").method("flip()")?.result_type()?,
        class("java.nio.ByteBuffer")
    );
    Ok(())
}

#[test]
fn a_static_method_is_hidden_and_not_overridden() -> Result<()> {
    let grandchild = new("Grandchild");
    assert_eq!(grandchild.call::<String>("who", ())?, in_java("hiding"));
    assert_eq!(
        grandchild.cast(&class("kinds.Kinds.Child"))?.call::<String>("who", ())?,
        in_java("hidden")
    );
    assert_eq!(overloads("kinds.Kinds.Grandchild", "who"), ["who()"]);
    Ok(())
}

#[test]
fn a_default_method_of_a_far_interface_competes() -> Result<()> {
    assert_eq!(new("Grandchild").call::<String>("reach", 1)?, in_java("farDefault"));
    Ok(())
}

#[test]
fn a_static_method_of_an_interface_is_not_inherited() -> Result<()> {
    refused(ErrorKind::NoMatch, class("java.util.ArrayList").call_static::<Object>("of", ()));
    refused(ErrorKind::NoMatch, class("java.util.SortedSet").call_static::<Object>("of", ()));
    let list = class("java.util.ArrayList").construct(())?.cast(&class("java.util.List"))?;
    refused(ErrorKind::NoMatch, list.call::<Object>("of", ()));
    Ok(())
}

#[test]
fn interfaces_and_arrays_have_the_public_methods_of_object() -> Result<()> {
    let text = jvm().object("pear")?.cast(&class("Comparable"))?;
    assert_eq!(text.call::<String>("toString", ())?, "pear");
    refused(ErrorKind::NoMatch, text.call::<Object>("clone", ()));
    let array = jvm().object(&[1, 2])?;
    assert!(array.call::<bool>("equals", &array)?);
    assert_eq!(array.call::<Vec<i32>>("clone", ())?, [1, 2]);
    Ok(())
}

#[test]
fn an_inherited_type_variable_is_substituted() -> Result<()> {
    let names = new("Names");
    assert!(names.call::<bool>("add", "a")?);
    refused(ErrorKind::NoMatch, names.call::<bool>("add", 1));
    assert_eq!(new("CountedNames").call::<String>("add", Some(1))?, in_java("rival"));
    Ok(())
}

#[test]
fn a_raw_supertype_erases_all_above_it() -> Result<()> {
    assert_eq!(new("RawNames").call::<bool>("add", 1)?.to_string(), in_java("raw"));
    Ok(())
}

#[test]
fn a_generic_receiver_is_a_raw_type() -> Result<()> {
    let days = class("java.util.EnumSet")
        .call_static::<Object>("noneOf", &class("java.time.DayOfWeek"))?;
    assert_eq!(thrown(days.call::<bool>("add", "MONDAY")), "java.lang.ClassCastException");
    assert_eq!(new("Tagged").call::<bool>("add", 1)?.to_string(), in_java("rawReceiver"));
    // Its list of methods still counts an override once.
    assert_eq!(overloads("Enum", "compareTo"), ["compareTo(Enum)"]);
    Ok(())
}

#[test]
fn the_type_arguments_in_an_argument_s_class_count() -> Result<()> {
    let (kinds, names) = (class("kinds.Kinds"), new("Names"));
    assert_eq!(kinds.call_static::<String>("sum", &names)?, in_java("notNumbers"));
    assert_eq!(kinds.call_static::<String>("order", (1, "a"))?, in_java("notComparable"));
    assert_eq!(kinds.call_static::<String>("order", (1, 2))?, in_java("comparable"));

    let path = class("java.nio.file.Path")
        .call_static::<Object>("of", "a")?
        .cast(&class("java.nio.file.Path"))?;
    let message =
        refused(ErrorKind::NoMatch, class("String").call_static::<String>("join", ("/", &path)));
    assert!(message.contains("the type arguments do not fit"), "{message}");
    let raw = path.cast(&class("Iterable"))?;
    assert_eq!(
        thrown(class("String").call_static::<String>("join", ("/", &raw))),
        "java.lang.ClassCastException"
    );
    Ok(())
}

#[test]
fn the_type_arguments_of_a_class_that_cannot_be_named_do_not_count() -> Result<()> {
    // Its class is a Comparator<Comparable<Object>>, which Collections casts to any Comparator<T>.
    let reverse: Object = class("java.util.Collections").call_static("reverseOrder", ())?;
    assert_eq!(
        class("kinds.Kinds").call_static::<String>("first", &reverse)?,
        in_java("singleton")
    );
    Ok(())
}

#[test]
fn nor_do_those_of_a_public_singleton_that_serves_every_type() -> Result<()> {
    let empty: Object = class("kinds.Kinds.Source").call_static("empty", ())?;
    let drain = |source| class("kinds.Kinds").call_static::<String>("drain", source);
    assert_eq!(empty.call::<String>("feed", new("ByLength"))?, in_java("sharedReceiver"));
    assert_eq!(drain(empty)?, in_java("sharedArgument"));
    assert_eq!(drain(new("Anything"))?, in_java("notShared"));
    assert_eq!(drain(new("Holding"))?, in_java("stateful"));
    Ok(())
}

#[test]
fn public_methods_of_hidden_classes_need_no_add_opens() -> Result<()> {
    let list: Object = class("java.util.List").call_static("of", ("a", "b"))?;
    assert!(!list.class()?.modifiers().is_public());
    assert_eq!(list.call::<i32>("size", ())?, 2);
    let charset: Object = class("java.nio.charset.Charset").call_static("forName", "UTF-8")?;
    assert_eq!(charset.class()?.name(), "sun.nio.cs.UTF_8");
    assert_eq!(charset.call::<Object>("newEncoder", ())?.call::<f32>("maxBytesPerChar", ())?, 3.0);
    refused(ErrorKind::Inaccessible, charset.call::<String>("historicalName", ()));
    Ok(())
}

#[test]
fn varargs_take_nothing_a_null_a_ready_array_or_primitives() -> Result<()> {
    let kinds = class("kinds.Kinds");
    assert_eq!(kinds.call_static::<String>("show", ())?, in_java("empty"));
    assert_eq!(kinds.call_static::<String>("show", Null)?, in_java("nullArray"));
    assert_eq!(kinds.call_static::<String>("show", None::<&str>)?, in_java("nullElement"));
    assert_eq!(kinds.call_static::<String>("show", &["a", "b"])?, in_java("ready"));
    assert_eq!(kinds.call_static::<String>("show", &[1, 2])?, in_java("wrapped"));
    assert_eq!(kinds.call_static::<String>("longs", (1i8, 'a', Some(3)))?, in_java("widened"));
    Ok(())
}

#[test]
fn the_more_specific_of_two_varargs_methods_wins() -> Result<()> {
    let kinds = class("kinds.Kinds");
    assert_eq!(kinds.call_static::<String>("pick", ())?, in_java("specificEmpty"));
    assert_eq!(kinds.call_static::<String>("pick", ("a", 1))?, in_java("general"));
    refused(ErrorKind::Ambiguous, kinds.call_static::<String>("tie", 1));
    Ok(())
}

#[test]
fn generic_varargs_get_the_array_that_javac_infers() -> Result<()> {
    let kinds = class("kinds.Kinds");
    assert_eq!(kinds.call_static::<String>("arrayOf", (1, 2.0))?, in_java("numbers"));
    assert_eq!(kinds.call_static::<String>("arrayOf", (&["a"], &[Some(1)]))?, in_java("arrays"));
    Ok(())
}
