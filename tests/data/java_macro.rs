//! `java!`. The expected values are what the same lines give in Java.

use jcall::{AutoClose, Class, ErrorKind, Object, Result, Spread, This, closure, java};

use crate::common::{jvm, refused, thrown};

#[test]
fn constructs_calls_and_chains() -> Result<()> {
    let math = jvm().class("Math")?;
    let text = java!(StringBuilder::new("pear"))?;
    java! { text.append('s').append(2 + 3); text.reverse(); }?;
    assert_eq!(java!(text.toString() as String)?, "5sraep");
    let day: i32 = java!(java::time::LocalDate::of(2024, 2, 28).plusDays(1).getDayOfMonth())?;
    assert_eq!(day, 29);
    assert_eq!(java!(java::util::concurrent::TimeUnit::HOURS.toMinutes(2) as i64)?, 120);
    assert_eq!(java!(math.max(1, 2i64) as i64)?, 2);
    assert_eq!(java!(String::new(['h', 'i']) as String)?, "hi");
    assert_eq!(java!("a,b".split(",",) as Vec<String>)?, ["a", "b"]);
    Ok(())
}

#[test]
fn takes_nested_classes_fields_and_keywords() -> Result<()> {
    jvm();
    assert_eq!(java!(Thread::State::NEW.ordinal() as i32)?, 0);
    assert_eq!(java!(java::util::AbstractMap::SimpleEntry::new(1, 2).getValue() as i32)?, 2);
    assert_eq!(java!(fixtures::Names::r#impl::MAX as i32)?, 7);
    assert_eq!(java!(fixtures::Names::r#match(1) as String)?, "int");
    assert_eq!(java!(fixtures::Names::r#match(1i64) as String)?, "long");
    assert!(
        java!(java::lang::r#ref::WeakReference::new(jcall::Null).get() as Option<Object>)?
            .is_none()
    );

    let names = java!(fixtures::Names::new())?;
    java!(names.next = &names)?;
    java! { names.next.next.r#type = "set"; fixtures::Names::total = 2 + 3; }?;
    assert_eq!(java!(names.r#type as String)?, "set");
    assert_eq!(java!(fixtures::Names::total as i32)?, 5);
    Ok(())
}

#[test]
fn a_class_literal_is_a_class_whose_members_are_static() -> Result<()> {
    let jvm = jvm();
    let integer: Class = java!(Integer::class)?;
    assert_eq!(integer, jvm.class("java.lang.Integer")?);
    assert_eq!(java!(integer.MAX_VALUE as i32)?, i32::MAX);
    assert_eq!(java!(int::class.getName() as String)?, "int");
    let size: i32 = java! {
        let bits = java::util::BitSet::class;
        let wanted = 65;
        let set = bits.new(wanted);
        set.size()
    }?;
    assert_eq!(size, 128);
    Ok(())
}

#[test]
fn starts_from_any_rust_value_that_holds_an_object() -> Result<()> {
    struct Holder {
        text: Object,
    }
    impl Holder {
        fn length(&self) -> Result<i32> {
            java!(self.text.length())
        }
    }
    let jvm = jvm();
    let holder = Holder { text: jvm.object("pear")? };
    assert_eq!(holder.length()?, 4);
    assert_eq!(java!((holder.text).length() as i32)?, 4);
    let (rows, first) = ([&holder.text], || jvm.object("kiwi"));
    assert_eq!(java!(rows[0].length() as i32)?, 4);
    assert_eq!(java!(first()?.length() as i32)?, 4);
    let (array, owned) = (jvm.object([1, 2, 3])?, String::from("fig"));
    assert_eq!(java!(array.length as i32)?, 3);
    assert_eq!(java!(owned.toUpperCase() as String)?, "FIG");
    let reader = java!(java::io::StringReader::new("a") as AutoClose)?;
    assert_eq!(java!(reader.read() as i32)?, 97);
    Ok(())
}

#[test]
fn arguments_are_the_callers_own_expressions() -> Result<(), Box<dyn std::error::Error>> {
    jvm();
    // These are also the names of the expansion's variables.
    let (result, object, class, mut numbers) = (1, 2, 3, [3, 1, 2]);
    let list = java!(java::util::ArrayList::new())?;
    java! {
        java::util::Arrays::sort(&mut numbers);
        list.add("4".parse::<i32>()?);
        list.addAll(java!(java::util::List::of(result, object, class) as Object)?);
        list.removeIf(closure(|number: i32| Ok(number == 2)));
        list.add(0, java!(Math::max(Spread(&[8, 9])) as i32)?);
    }?;
    assert_eq!((numbers, list.to_string()), ([1, 2, 3], "[9, 4, 1, 3]".into()));
    Ok(())
}

#[test]
fn this_reaches_protected_members() -> Result<()> {
    let builder = jvm().class("java.util.ArrayList")?.implementation();
    let list = builder
        .method("trimToSize", |this: This| java! { this.removeRange(0, 2); this.modCount = 7; })
        .method("hashCode", |this: This| java!(this.modCount as i32))
        .construct(jcall::List([1, 2, 3]))?;
    java!(list.trimToSize();)?;
    assert_eq!((list.to_string(), java!(list.hashCode())?), ("[3]".into(), 7));
    Ok(())
}

#[tokio::test]
async fn an_argument_can_await() -> Result<()> {
    jvm();
    let task = tokio::spawn(async { java!(String::valueOf(async { 12 }.await).length() as i32) });
    assert_eq!(task.await.unwrap()?, 2);
    Ok(())
}

#[test]
fn statements_stop_at_the_first_failure() -> Result<()> {
    jvm();
    let list = java!(java::util::ArrayList::new())?;
    let failed = java! { list.add(1); list.get(5).toString(); list.add(2); };
    assert_eq!(thrown(failed), "java.lang.IndexOutOfBoundsException");
    let size = java! {
        let size: i32 = list.size();
        let text = list.toString() as String;
        String::format("%d %s", size, text) as String
    };
    assert_eq!(size?, "1 [1]");

    let map = java!(java::util::HashMap::new())?;
    let message = refused(ErrorKind::Conversion, java!(map.get(1).hashCode() as i32));
    assert_eq!(
        message,
        "get gave null, and .hashCode needs an object; take it as an Option<Object> first"
    );
    let message = refused(ErrorKind::Conversion, java!(map.keySet().size().toString();));
    assert_eq!(
        message,
        "size gave the int 0, and .toString needs an object; take it as i32, or box it with Jvm::object"
    );
    refused(ErrorKind::Conversion, java!(Long::MAX_VALUE as i32));
    refused(ErrorKind::ClassNotFound, java!(no::Such::new()));
    refused(ErrorKind::NoMatch, java!(list.lenght();));
    Ok(())
}

#[test]
fn a_slip_of_the_syntax_is_told_with_its_remedy() -> Result<()> {
    let string = jvm().class("String")?;
    assert_eq!(
        refused(ErrorKind::ClassNotFound, java!(System::out::println();)),
        "System.out is a field and not a class; write `out.println`"
    );
    assert_eq!(
        refused(ErrorKind::ClassNotFound, java!(java::util::ArrayList();)),
        "java.util.ArrayList is a class; write `ArrayList::new(..)`, or `ArrayList::class`"
    );
    assert_eq!(
        refused(ErrorKind::NoMatch, java!(Thread::State.NEW;)),
        "java.lang.Thread.State is a class and not a field; write `::` after it"
    );
    assert_eq!(
        refused(ErrorKind::NoMatch, java!("pear".length;)),
        "java.lang.String has no field named length, but a method; call it"
    );
    let message = refused(ErrorKind::NoMatch, java!(string.getSimpleName();));
    assert!(message.ends_with("write `.class.getSimpleName(..)`"), "{message}");
    assert_eq!(java!(string.class.getSimpleName() as String)?, "String");
    Ok(())
}

#[test]
fn a_let_of_no_object_is_told_its_type() -> Result<()> {
    let map = jvm().class("java.util.HashMap")?.construct(())?;
    assert_eq!(
        refused(ErrorKind::Conversion, java! { let count = map.size(); map.remove(count); }),
        "the result of java.util.HashMap.size() is int, and a `let` with no type holds an object; \
         write `let count: i32`"
    );
    let message = refused(ErrorKind::Conversion, java! { let r#old = map.get(1); old.notify(); });
    assert!(message.ends_with("write `let old: Option<Object>`"), "{message}");
    let message = refused(ErrorKind::Conversion, java! { let _none = map.clear(); });
    assert!(message.ends_with("is void; leave out `let _none =`"), "{message}");
    Ok(())
}

#[test]
fn a_value_is_a_receiver_if_it_is_an_object() -> Result<()> {
    let (text, number) = (jvm().value("pear")?, jvm().value(1)?);
    assert_eq!(java!(text.length() as i32)?, 4);
    let message = refused(ErrorKind::Conversion, java!(number.toString();));
    assert!(message.starts_with("the receiver is the int 1, and .toString needs"), "{message}");
    Ok(())
}

/// Calls `java!` on `$start`, 256 copies of `$part` and `$end`. rustc's recursion limit is 128.
macro_rules! long {
    ([$($start:tt)*] [$($part:tt)*] [$($end:tt)*] times) => { java!($($start)* $($part)* $($end)*) };
    ($start:tt [$($part:tt)*] $end:tt times 4 $($more:tt)*) => {
        long!($start [$($part)* $($part)* $($part)* $($part)*] $end times $($more)*)
    };
}

#[test]
fn long_programs_and_chains_compile() -> Result<()> {
    let text = jvm().class("StringBuilder")?.construct(())?;
    assert_eq!(long!([] [text.append('a');] [text.length() as i32] times 4 4 4 4)?, 256);
    assert_eq!(long!([text][.append('b')][.length() as i32] times 4 4 4 4)?, 512);
    Ok(())
}
