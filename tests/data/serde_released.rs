//! Seeded objects give what they gave in the release that read them one call at a time. Each digest is
//! what this file prints when it is built against the commit 4fa1a63.

use std::collections::BTreeMap;
use std::fmt;

use jcall::{Object, Result, Serde};
use serde::de::{DeserializeOwned, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::common::class;

const SEED: i64 = 27;

/// Gives up on a value that does not fit, wherever in it that shows, and lets the reading go on.
#[derive(Serialize)]
struct Lenient<T>(Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(source).ok()))
    }
}

/// Checks each way of reading against the first, and that against the digest. Gives a line if that differs.
fn held_to<T: DeserializeOwned + Serialize>(
    makers: &[&str],
    count: i32,
    digest: u64,
) -> Option<String> {
    let source =
        |maker| class("fixtures.Graphs").call_static::<Object>(maker, (SEED, count)).unwrap();
    let text = |value: &Lenient<T>| serde_json::to_string(value).unwrap();
    let one_by_one: Vec<Serde<Lenient<T>>> = source(makers[0]).to().unwrap();
    let expected: Vec<String> = one_by_one.iter().map(|it| text(&it.0)).collect();
    let name = std::any::type_name::<T>();
    assert!(expected.iter().any(|it| it != "null"), "nothing fits {name}");
    // Several times, since Java reads a class in another way once it has seen thousands.
    for maker in makers.iter().cycle().take(4 * makers.len()) {
        let Serde::<Vec<Lenient<T>>>(all) = source(maker).to().unwrap();
        assert_eq!(all.len(), expected.len());
        for (index, (value, expected)) in all.iter().zip(&expected).enumerate() {
            assert_eq!(&text(value), expected, "{name} at {index} of {maker}");
        }
    }
    let fnv = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let found = expected.join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, fnv);
    (found != digest).then(|| format!("{name}: {found:#018x}"))
}

macro_rules! assert_digests {
    ($makers:expr, $count:expr, { $($ty:ty: $digest:expr,)* }) => {
        let wrong = [$(held_to::<$ty>(&$makers, $count, $digest)),*];
        assert!(wrong.iter().all(Option::is_none), "{:#?}", Vec::from_iter(wrong.iter().flatten()));
    };
}

#[derive(Deserialize, Serialize)]
enum Color {
    DarkRed,
    Green,
}

#[derive(Deserialize, Serialize)]
struct Circle {
    radius: f64,
}

#[derive(Deserialize, Serialize)]
struct Square {
    side: u8,
    label: String,
}

#[derive(Deserialize, Serialize)]
enum Figure {
    Circle(Circle),
    Square,
}

#[derive(Deserialize, Serialize)]
struct Item {
    id: u16,
    #[serde(alias = "NAME")]
    name: Lenient<String>,
    tags: Vec<String>,
    color: Color,
    figure: Figure,
    any_value: Value,
    child: Option<Box<Item>>,
    #[serde(default)]
    rarity: i32,
}

#[derive(Deserialize, Serialize)]
struct Flattened {
    figure: Figure,
    #[serde(flatten)]
    rest: BTreeMap<String, Value>,
}

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
enum Untagged {
    Rare { rarity: i32, name: String },
    Plain { id: i64, content: Circle },
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "kind")]
enum Internal {
    Circle { content: Circle },
    Square { tags: Vec<String> },
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "kind", content = "content")]
enum Adjacent {
    Circle(Circle),
    Square { side: i32 },
}

/// The type of its content depends on its id, which no one but its visitor can know.
#[derive(Serialize)]
struct ByHand(Value);

impl<'de> Deserialize<'de> for ByHand {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_struct("ByHand", &["id", "content", "tags"], Self(Value::Null))
    }
}

impl<'de> Visitor<'de> for ByHand {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an item")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        let mut id = 0;
        while let Some(key) = map.next_key::<String>()? {
            match &*key {
                "id" => id = map.next_value()?,
                "content" if id % 2 == 0 => {
                    return Ok(Self(map.next_value::<Circle>()?.radius.into()));
                }
                "content" => return Ok(Self(map.next_value::<Square>()?.label.into())),
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        Ok(self)
    }
}

#[test]
fn objects_of_mixed_classes_read_as_released_even_if_they_are_refilled() {
    assert_digests!(["items", "refilled"], 300, {
        Item: 0x2c7c27203142e3fc,
        Value: 0xf0d7145cfe5c8a5e,
        Flattened: 0x48571fe7ac49b230,
        Untagged: 0x94d36bb242881eb7,
        Internal: 0xdca34256a78c8b24,
        Adjacent: 0xa2ab5b484ec8dcc4,
        ByHand: 0xf0a69131c6cce8d8,
    });
}

#[test]
fn single_values_read_as_released() {
    assert_digests!(["values"], 1000, {
        Value: 0x69b6aa723300806f,
        Option<String>: 0x1a406cfd4806dd9a,
        i64: 0x1e2ef19ad2134d3b,
        u8: 0x43c16158b978cec5,
        i128: 0x0f7aacbb43046b69,
        f32: 0xa9ab37a8e5898320,
        f64: 0x3bd9dc65b23a458d,
        std::time::Duration: 0x41cbc548d5004aa5,
    });
}

#[test]
#[cfg(all(feature = "chrono", feature = "jiff", feature = "rust_decimal"))]
fn the_types_of_other_crates_read_as_released() {
    assert_digests!(["values"], 1000, {
        rust_decimal::Decimal: 0x1f337a34b438a029,
        jiff::civil::Date: 0x00d4ccb073bdafde,
        jiff::civil::Time: 0x08c702e852f9234d,
        jiff::civil::DateTime: 0x31fd2900be29f931,
        jiff::Timestamp: 0xa51a498389172ee3,
        jiff::Zoned: 0xfd6fc41529a32d03,
        jiff::SignedDuration: 0x18a73a49e204a567,
        chrono::DateTime<chrono::FixedOffset>: 0x63cfebf59e9e886a,
        chrono::NaiveDateTime: 0x851174905d00e99d,
        chrono::TimeDelta: 0x20eb60a4d5eae465,
    });
}
