//! `Rows` over the sources that need no database, and what Java does while it reads ahead.

use std::collections::BTreeMap;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use jcall::{ErrorKind, List, Object, Result, Rows, Serde, java};
use serde::Deserialize;

use crate::common::support::{collect_until, in_own_process, jvm_with};
use crate::common::{class, jvm, refused, thrown};

#[derive(Debug, PartialEq, Deserialize)]
struct Numbered {
    number: i32,
}

#[test]
fn whatever_a_vec_is_read_from_has_rows() -> Result<()> {
    let fill: Object = class("fixtures.Reusing").call_static("list", ())?;
    for source in java!(fixtures::Reusing::everySource(3000, fill) as Vec<Object>)? {
        assert!(source.to::<Rows<(i32,)>>()?.map(|row| row.unwrap().0).eq(1..=3000));
    }
    let map = jvm().object(BTreeMap::from([("fig", 50), ("pear", 180)]))?;
    let pairs: Vec<(String, u8)> = map.to::<Rows<_>>()?.collect::<Result<_>>()?;
    assert_eq!(pairs, [("fig".into(), 50), ("pear".into(), 180)]);
    assert_eq!(jvm().object([7u8, 255])?.to::<Rows<u8>>()?.collect::<Result<Vec<_>>>()?, [7, 255]);
    for other in [jvm().object("text")?, jvm().object(1)?, class("Object").construct(())?] {
        refused(ErrorKind::Conversion, other.to::<Rows<i32>>());
    }
    Ok(())
}

#[test]
fn a_row_that_does_not_fit_is_named_and_the_next_follows() -> Result<()> {
    let lists = jvm().object(List([List(vec![1]), List(vec![300; 20_000]), List(vec![2])]))?;
    let mut rows: Rows<Vec<u8>> = lists.to()?;
    assert_eq!(rows.next().unwrap()?, [1]);
    assert!(
        refused(ErrorKind::Conversion, rows.next().unwrap()).starts_with("[1][0]: invalid value")
    );
    assert_eq!(rows.collect::<Result<Vec<_>>>()?, [[2]]);
    Ok(())
}

#[test]
fn the_rows_before_an_exception_arrive_and_the_source_is_closed_once() -> Result<()> {
    jvm();
    for (end, fault, taken) in
        [(i32::MAX, 5000, 9999), (3, -1, 9), (i32::MAX, -1, 0), (i32::MAX, -1, 700)]
    {
        let closes: Object = java!(java::util::concurrent::atomic::AtomicInteger::new())?;
        let rows: Rows<i32> = java!(fixtures::Closing::numbers(end, fault, &closes))?;
        let mut all: Vec<_> = rows.take(taken).collect();
        if fault >= 0 {
            assert_eq!(thrown(all.pop().unwrap()), "java.lang.ArithmeticException");
        }
        let count = if fault >= 0 { fault } else { end.min(taken as i32) };
        assert!(all.into_iter().map(Result::unwrap).eq(0..count));
        assert_eq!(java!(closes.get() as i32)?, 1);
    }
    let scanner: Object = java!(java::util::Scanner::new("one two"))?;
    drop(scanner.to::<Rows<String>>()?);
    assert_eq!(thrown(java!(scanner.next();)), "java.lang.IllegalStateException");
    Ok(())
}

#[test]
fn rows_go_on_in_another_thread_and_call_each_wanted_getter_once() -> Result<()> {
    let counted = class("fixtures.Counted");
    let mut rows: Rows<Numbered> = counted.call_static("stream", 5000)?;
    assert_eq!(rows.next().unwrap()?, Numbered { number: 0 });
    let rest = std::thread::spawn(|| rows.map(|row| row.unwrap().number).eq(1..5000));
    assert!(rest.join().unwrap());
    assert_eq!(counted.get_static::<i32>("reads")?, 5000);
    Ok(())
}

#[test]
fn getters_give_the_same_after_they_have_been_joined() -> Result<()> {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Many {
        number: i32,
        even: bool,
        octet: u8,
        text: String,
        small: i16,
        inner: Option<Box<Many>>,
        letter: char,
        wide: i64,
        half: f32,
        quarter: f64,
    }
    fn many(number: i32) -> Many {
        Many {
            number,
            even: number % 2 == 0,
            octet: number as u8,
            text: "x".repeat(if number % 700 == 0 { 9000 } else { number as usize % 3 }),
            small: -number as i16,
            inner: (number > 0 && number % 5 == 0).then(|| many(number + 1).into()),
            letter: (b'a' + (number % 26) as u8).into(),
            wide: i64::from(number) << 40,
            half: number as f32 / 2.0,
            quarter: f64::from(number) / 4.0,
        }
    }
    let mut rows: Rows<Many> = class("fixtures.Many").call_static("list", 6000)?;
    for number in 0..6000 {
        match rows.next().unwrap() {
            row if number % 1000 == 999 => assert_eq!(
                refused(ErrorKind::Exception, row),
                format!("[{number}].wide: java.lang.IllegalStateException")
            ),
            row => assert_eq!(row?, many(number)),
        }
    }
    assert!(rows.next().is_none());
    Ok(())
}

#[test]
fn rows_that_would_fill_the_heap_many_times_pass_through_it() {
    in_own_process(|| {
        let counted = jvm_with("-Xmx16m").class("fixtures.Counted").unwrap();
        let rows: Rows<String> = counted.call_static("pages", 10_000).unwrap();
        assert_eq!(rows.map(|page| page.unwrap().len()).sum::<usize>(), 10_000 * 10_000);
    });
}

#[test]
fn long_texts_and_bytes_arrive_whole() -> Result<()> {
    for length in [0, 8192, 8193, 70_000] {
        let (text, bytes) = ("é".repeat(length), Vec::from_iter((0..length).map(|it| it as u8)));
        assert_eq!(jvm().object(&text)?.to::<Serde<String>>()?.0, text);
        assert_eq!(jvm().object(List([&text; 3]))?.to::<Serde<[String; 3]>>()?.0, [&*text; 3]);
        assert_eq!(jvm().object(List([&bytes; 3]))?.to::<Serde<[Vec<u8>; 3]>>()?.0, [&*bytes; 3]);
    }
    Ok(())
}

#[test]
fn a_time_with_an_offset_is_a_system_time() -> Result<()> {
    let time: Object =
        class("java.time.OffsetDateTime").call_static("parse", "1970-01-01T02:00:01.5+02:00")?;
    assert_eq!(time.to::<Serde<SystemTime>>()?.0, UNIX_EPOCH + Duration::from_millis(1500));
    Ok(())
}

#[test]
fn a_class_that_was_read_and_written_can_be_unloaded() -> Result<()> {
    let loader = jvm().isolated_loader([crate::common::fixtures()])?;
    let weak: Object = java!(java::lang::r#ref::WeakReference::new(loader.as_object()))?;
    let counted = loader.class("fixtures.Counted")?;
    assert_eq!(counted.call_static::<Serde<Vec<Numbered>>>("stream", 3000)?.0.len(), 3000);
    counted.construct_from(&serde_json::json!({"others": [{"number": 1}]}))?;
    drop((loader, counted));
    collect_until(|| java!(weak.get() as Option<Object>).unwrap().is_none());
    Ok(())
}
