//! Sources that refill one object for each element. A Java loop over each sees 1, 2, 3 and so on.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use jcall::{FromJava, Object, Result, Value, java};

use crate::common::class;

fn fill(name: &str) -> Result<Object> {
    class("fixtures.Reusing").call_static(name, ())
}

fn assert_every_source<T: FromJava + Debug + Ord>(name: &str, item: fn(i32) -> T) -> Result<()> {
    let fill = fill(name)?;
    let sources = || java!(fixtures::Reusing::everySource(12, &fill) as Vec<Object>);
    let expected = || (1..=12).map(item);
    for ((vec, set), lazy) in sources()?.into_iter().zip(sources()?).zip(sources()?) {
        assert_eq!(vec.to::<Vec<T>>()?, Vec::from_iter(expected()), "{name}");
        assert_eq!(set.to::<BTreeSet<T>>()?, expected().collect(), "{name}");
        assert_eq!(lazy.iter()?.collect::<Result<Vec<T>>>()?, Vec::from_iter(expected()), "{name}");
    }
    Ok(())
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Got(i32);

impl FromJava for Got {
    fn from_java(value: Value) -> Result<Self> {
        let object: Object = value.to()?;
        object
            .to()
            .or_else(|_| object.to().map(|[only]: [i32; 1]| only))
            .or_else(|_| java!(object.get()))
            .map(Got)
    }
}

#[test]
fn each_element_is_converted_before_the_next_is_asked_for() -> Result<()> {
    assert_every_source("array", |n| vec![n])?;
    assert_every_source("list", |n| vec![n])?;
    assert_every_source("wrapped", |n| vec![vec![n]])?;
    assert_every_source("optional", |n| Some(vec![n]))?;
    assert_every_source("counter", Got)?;
    assert_every_source("constant", Got)?;
    assert_every_source("mixed", |n| (n % 5 != 2).then_some(Got(n)))
}

#[test]
fn a_map_may_reuse_its_entry_its_key_and_its_value() -> Result<()> {
    fn check<K, V>(key: (&str, fn(i32) -> K), value: (&str, fn(i32) -> V)) -> Result<()>
    where
        K: FromJava + Debug + Ord,
        V: FromJava + Debug + PartialEq,
    {
        let (keys, values) = (fill(key.0)?, fill(value.0)?);
        let map: Object = java!(fixtures::Reusing::map(5, keys, values))?;
        let expected = || (1..=5).map(|n| (key.1(n), value.1(n)));
        assert_eq!(map.to::<BTreeMap<K, V>>()?, expected().collect());
        assert_eq!(map.to::<Vec<(K, V)>>()?, Vec::from_iter(expected()));
        Ok(())
    }
    check(("boxes", |n| n), ("boxes", |n| n))?;
    check(("boxes", |n| n), ("array", |n| vec![n]))?;
    check(("list", |n| vec![n]), ("boxes", |n| n))?;
    check(("list", |n| vec![n]), ("counter", Got))
}

#[test]
fn has_next_is_called_once_for_each_element_across_chunks() -> Result<()> {
    for count in [0, 1, 4095, 4096, 4097, 9000] {
        let boxes = fill("boxes")?;
        let numbers: Vec<i32> = java!(fixtures::Reusing::cursor(count, boxes))?;
        assert!(numbers.into_iter().eq(1..=count), "{count}");
    }
    Ok(())
}
