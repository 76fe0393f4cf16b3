//! Calls through `generated.rs`, which binds the classes of `java/shop`.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use jcall::binding::Argument;
use jcall::{
    Array, ErrorKind, Jvm, List, Null, Nullable, Object, Result, Spread, ToJava, Value, closure,
};

use crate::common::child::{Child, in_own_process};
use crate::common::support::built_example;
use crate::common::{class, compiled, jvm, refused, thrown};
use crate::generated::shop::{Book, Book_Cover, Item, Priced, Till};

fn book() -> Book {
    jvm();
    Book::new("Emma").unwrap()
}

#[test]
fn a_class_has_the_members_that_it_inherits() -> Result<()> {
    let book = book();
    assert_eq!((book.cents()?, book.times(2)?, book.get_name_()?), (150, 300, "Emma".into()));
    assert_eq!((Book::LIMIT()?, Book::label(1)?), (99, "static 1".into()));
    assert!(book.equals(&book)?);
    let covariant: Book = book.copy()?;
    assert_eq!((covariant.to_string(), covariant.to_string_()?), ("Emma".into(), "Emma".into()));
    Ok(())
}

#[test]
fn a_field_a_static_method_and_an_instance_method_may_share_a_name() -> Result<()> {
    let book = book();
    book.set_count_(3)?;
    assert_eq!((book.get_count_()?, book.count()?), (3, -1));
    assert_eq!((book.label()?, Item::label(2)?), ("instance Emma".into(), "static 2".into()));
    Item::set_currency_(Null)?;
    assert_eq!(Item::get_currency_().nullable()?, None);
    Ok(())
}

#[test]
fn enum_constants_are_functions() -> Result<()> {
    jvm();
    assert_eq!(Book_Cover::SOFT()?.ordinal()?, 1);
    assert!(Book_Cover::value_of("HARD")?.is_same(Book_Cover::HARD()?.as_ref())?);
    assert_eq!(Book_Cover::value_of("HARD")?, Book_Cover::HARD()?);
    assert_ne!(Book_Cover::SOFT()?, Book_Cover::HARD()?);
    assert_eq!(Book_Cover::SOFT()?.compare_to(jcall::Enum("shop.Book.Cover", "HARD"))?, 1);
    assert_eq!(
        Book_Cover::values()?.iter().map(|cover| cover.name()).collect::<Result<Vec<_>>>()?,
        ["HARD", "SOFT"]
    );
    Ok(())
}

#[test]
fn an_argument_counts_as_its_declared_type() -> Result<()> {
    let book = book();
    assert_eq!(Till::kind(&book)?, "Book");
    assert_eq!(Till::kind(Till::book_as_item()?)?, "Item");
    assert_eq!(Till::kind(Priced::from(book.clone()))?, "Priced");
    assert_eq!(Till::kind(None::<&Item>)?, "Item");
    assert_eq!(Till::kind(Till::letters_as_object()?)?, "Object");
    assert_eq!(Till::kind(book.get_tag_()?)?, "Object");
    assert_eq!(Till::kind(Till::boxed()?)?, "Object");
    assert_eq!(Till::kind(Till::shelf()?)?, "Item[]");
    assert_eq!(Till::kind(&Till::shelf()?[0])?, "Item");
    assert_eq!(Till::kind(&Till::lists_as_collections()?[0])?, "Collection");
    // The two overloads' results are both an `Object` in Rust.
    assert_eq!(Till::kind(Till::list_as(0)?)?, "Collection");
    assert_eq!(Till::kind(Till::list_as(0i64)?)?, "List");
    // An object from a call by name has no declared type.
    assert_eq!(
        Till::kind(class("shop.Till").call_static::<Object>("lettersAsObject", ())?)?,
        "char[]"
    );
    Ok(())
}

#[test]
fn a_receiver_counts_as_its_declared_type() -> Result<()> {
    let book = book();
    assert_eq!(book.compare(&book)?, "Book");
    assert_eq!(Item::from(book.clone()).compare(&book)?, "Item");
    assert_eq!(Till::book_as_item()?.copy()?.compare(&book)?, "Item");
    // The cast made a handle of its own.
    assert_eq!(book.compare(&book)?, "Book");
    Ok(())
}

#[test]
fn a_cast_to_a_subclass_is_checked() -> Result<()> {
    jvm();
    assert_eq!(Till::kind(Till::book_as_item()?.to::<Book>()?)?, "Book");
    let message = refused(ErrorKind::Conversion, Item::new("pear")?.to::<Book>());
    assert_eq!(message, "shop.Item does not fit shop.Book");
    refused(ErrorKind::Conversion, Book::try_from(jvm().object("text")?));
    Ok(())
}

#[test]
fn bound_types_mix_with_calls_by_name() -> Result<()> {
    let book = book();
    assert_eq!(book.call::<i64>("times", 3)?, 450);
    assert_eq!(Book::try_from(Object::from(book.clone()))?.cents()?, 150);
    assert_eq!(Book::class()?, &class("shop.Book"));
    let list: Object = class("java.util.List").call_static("of", (&book, &book))?;
    assert_eq!(list.to::<Vec<Item>>()?.len(), 2);
    let present: Option<Item> = class("java.util.Optional").call_static("of", &book)?;
    assert_eq!(present.unwrap().cents()?, 150);
    Ok(())
}

#[test]
fn the_result_type_follows_the_overload() -> Result<()> {
    fn exactly<T>(value: T) -> (&'static str, T) {
        (std::any::type_name::<T>(), value)
    }
    let book = book();
    assert_eq!(exactly(Till::half(5i16)?), ("i32", 2));
    assert_eq!(exactly(Till::half(5i64)?), ("f64", 2.5));
    assert_eq!(Till::half((&book, 2))?.cents()?, 150);
    // Here a reference could be a string or a wrapper, so the caller names the result.
    assert_eq!(Till::half::<String>("pear")?, "ar");
    assert_eq!(Till::half::<i32>(Till::boxed()?)?, 3);
    assert_eq!(Till::half::<i32>(Spread(&[8]))?, 4);
    Ok(())
}

#[test]
fn slices_varargs_collections_and_closures_pass_as_they_do_by_name() -> Result<()> {
    let (book, mut bytes) = (book(), [0u8; 2]);
    Till::fill((&mut bytes, 7u8))?;
    assert_eq!(bytes, [7, 7]);
    let array = Array::<u8>::new(&jvm(), 1)?;
    Till::fill((&array, 9u8))?;
    assert_eq!(array.to_vec()?, [9]);

    assert_eq!((Till::total(())?, Till::total(&book)?), (0, 150));
    assert_eq!(Till::total((&book, Item::new("fig")?, &book))?, 450);
    assert_eq!(Till::total([&book, &book])?, 300);

    let prices = BTreeMap::from([("fig", 2)]);
    assert_eq!(Till::describe((List([1, 2]), &prices, Path::new("a")))?, "[1, 2] {fig=2} a");
    let renamed = closure(|item: Item| Book::new(item.get_name_()? + "!"));
    assert_eq!(Till::apply((renamed, &book))?.to_string(), "Emma!");
    Ok(())
}

#[test]
fn a_type_of_ones_own_says_what_it_converts_to() -> Result<()> {
    struct Title(&'static str);

    impl ToJava for Title {
        fn to_java(&self, jvm: &Jvm) -> Result<Value> {
            jvm.value(Book::new(self.0)?)
        }
    }

    impl Argument for Title {
        type Java = Book;
    }

    assert_eq!(Till::total(jvm().value(Title("Emma"))?)?, 150);
    assert_eq!(Till::total((Title("Emma"), &Title("Kim")))?, 300);
    Ok(())
}

#[test]
fn an_error_has_the_line_of_the_call_and_not_of_the_binding() -> Result<()> {
    jvm();
    let untagged = Item::new("fig")?;
    untagged.set_tag_(Null)?;
    let failures = [
        (line!(), Till::echo(Null).unwrap_err()),
        (line!(), Till::echo(Null).unwrap_err()),
        (line!(), untagged.get_tag_().unwrap_err()),
        (line!(), Item::label(usize::MAX).unwrap_err()),
    ];
    for (line, error) in failures {
        let place = error.call_location().unwrap();
        assert_eq!((place.file(), place.line()), (file!(), line), "{error}");
    }
    Ok(())
}

#[test]
fn nullable_takes_back_a_null_result_and_no_other_error() -> Result<()> {
    jvm();
    let message = refused(ErrorKind::Conversion, Till::echo(Null));
    assert_eq!(message, "echo gave null; call `nullable` on the result to get an Option");
    assert_eq!(Till::echo(Null).nullable()?, None);
    let untagged = Item::new("fig")?;
    untagged.set_tag_(Null)?;
    assert!(refused(ErrorKind::Conversion, untagged.get_tag_()).starts_with("tag gave null"));
    assert_eq!(Till::echo("a").nullable()?.as_deref(), Some("a"));
    assert!(Till::empty().nullable()?.is_some());
    assert_eq!(thrown(Till::fail().nullable()), "java.lang.IllegalStateException");
    refused(ErrorKind::Conversion, Till::words(Null).nullable());
    let null_inside = closure(|_: Item| Till::echo(Null));
    assert_eq!(thrown(Till::apply((null_inside, Null)).nullable()), "jcall.RustException");

    struct Absent;

    impl ToJava for Absent {
        fn to_java(&self, jvm: &Jvm) -> Result<Value> {
            jvm.value(Till::echo(Null)?)
        }
    }

    refused(ErrorKind::Conversion, Till::echo(Spread(&[Absent])).nullable());
    Ok(())
}

#[test]
fn what_rustc_cannot_know_is_checked_at_the_call() -> Result<()> {
    refused(ErrorKind::NoMatch, Till::echo(jvm().object(1)?));
    refused(ErrorKind::NoMatch, Till::echo(Till::letters_as_object()?));
    refused(ErrorKind::NoMatch, Till::apply((closure(|| Ok(())), Null)));
    refused(ErrorKind::Ambiguous, Till::kind(Null));
    Ok(())
}

#[test]
fn a_jar_that_has_changed_gives_errors_that_name_the_cause() {
    in_own_process(|| {
        Jvm::builder().class_path(compiled("tests/bind/changed")).start().unwrap();
        let item = Item::new("pear").unwrap();
        assert_eq!(item.compare(&item).unwrap(), "Item");

        assert!(refused(ErrorKind::ClassNotFound, Book::new("Emma")).contains("shop.Book"));
        assert!(refused(ErrorKind::NoMatch, item.times(2)).contains("has no method named times"));
        assert!(
            refused(ErrorKind::NoMatch, item.get_count_()).contains("has no field named count")
        );
        assert!(refused(ErrorKind::NoMatch, Item::label(1)).contains("label(String)"));
        assert!(
            refused(ErrorKind::Conversion, item.count())
                .starts_with("count: long does not fit i32")
        );
        let message = refused(ErrorKind::Conversion, item.copy());
        assert_eq!(message, "copy: java.lang.String does not fit shop.Item");
        let message = refused(ErrorKind::Conversion, Item::LIMIT());
        assert_eq!(message, "LIMIT: java.lang.String does not fit i32");
        assert!(
            refused(ErrorKind::NoMatch, Priced::from(item).cents()).contains("shop.Item.cents()")
        );
    });
}

#[test]
fn the_example_prints_paydays() {
    let printed = Child::new(Command::new(built_example("bindings"))).args(["2024"]).output();
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(
        lines[1..3],
        ["2024-02-29 THURSDAY", "2024-03-29 FRIDAY, before SUNDAY, before SATURDAY"]
    );
    assert_eq!(lines[11], "2024-12-30 MONDAY, before New Year's Eve");
}
