//! Structs to and from beans, records and maps. The expected texts are Java's own `toString`s.

#[path = "serde_values.rs"]
mod values;

use std::collections::BTreeMap;

use jcall::{Class, ErrorKind, Object, Result, Serde};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::common::{class, jvm, refused, thrown};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Color {
    DarkRed,
    Green,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Line {
    item_name: String,
    count: i32,
    price: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Order {
    id: u32,
    lines: Vec<Line>,
    sizes: BTreeMap<Color, (u8, i64)>,
    note: Option<String>,
    gift_wrapped: bool,
    signature: Vec<u8>,
    due: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Figure {
    Circle { radius: f64 },
    Rectangle(i32, i32),
    Dot,
}

fn shop(name: &str) -> Class {
    class(&format!("fixtures.Shop.{name}"))
}

fn sample() -> Order {
    let line = |name: &str, count, price: &str| Line {
        item_name: name.into(),
        count,
        price: price.into(),
    };
    Order {
        id: 7,
        lines: vec![line("pear", 2, "0.50"), line("fig", 1, "10")],
        sizes: [(Color::DarkRed, (1, 2))].into(),
        note: None,
        gift_wrapped: true,
        signature: vec![1, 255],
        due: "2024-02-29".into(),
    }
}

fn java_sample() -> Result<Object> {
    class("fixtures.Shop").call_static("sample", ())
}

#[test]
fn a_struct_is_read_from_a_bean_by_only_the_getters_that_it_names() -> Result<()> {
    assert_eq!(java_sample()?.to::<Serde<Order>>()?.0, sample());
    Ok(())
}

#[test]
fn a_struct_becomes_a_bean_with_records_inside() -> Result<()> {
    assert_eq!(shop("Order").construct_from(&sample())?.to_string(), java_sample()?.to_string());
    Ok(())
}

#[test]
fn with_no_class_a_struct_is_maps_and_lists() -> Result<()> {
    let map = jvm().object(Serde(&sample()))?;
    assert_eq!(
        map.to_string(),
        "{id=7, lines=[{item_name=pear, count=2, price=0.50}, {item_name=fig, count=1, price=10}], \
         sizes={DarkRed=[1, 2]}, note=null, gift_wrapped=true, signature=[1, 255], due=2024-02-29}"
    );
    assert_eq!(map.to::<Serde<Order>>()?.0, sample());
    Ok(())
}

#[test]
fn variants_are_permitted_subclasses_or_maps_of_one_entry() -> Result<()> {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Drawing {
        figures: Vec<Figure>,
        colors: Vec<Color>,
        owners: BTreeMap<Color, String>,
    }

    let id = "00000000-0000-0001-0000-000000000002";
    let drawing = Drawing {
        figures: vec![Figure::Circle { radius: 1.5 }, Figure::Rectangle(2, 3), Figure::Dot],
        colors: vec![Color::DarkRed, Color::Green],
        owners: [(Color::Green, id.into())].into(),
    };
    let record = shop("Drawing").construct_from(&drawing)?;
    let figures: Vec<Object> = record.call("figures", ())?;
    let texts: Vec<String> = figures.iter().map(Object::to_string).collect();
    assert_eq!(texts, ["Circle[radius=1.5]", "Rectangle[width=2, height=3]", "Dot[]"]);
    assert_eq!(record.to::<Serde<Drawing>>()?.0, drawing);

    let plain = jvm().object(Serde(&drawing.figures))?;
    assert_eq!(plain.to_string(), "[{Circle={radius=1.5}}, {Rectangle=[2, 3]}, Dot]");
    assert_eq!(plain.to::<Serde<Vec<Figure>>>()?.0, drawing.figures);
    Ok(())
}

#[test]
fn type_variables_are_followed_through_supertypes_and_wildcards() -> Result<()> {
    let value =
        json!({"content": {"radius": 1}, "spares": [{"radius": 2.5}], "lid": {"content": [3, 4]}});
    let made = shop("CircleBox").construct_from(&value)?;
    assert_eq!(made.to_string(), "1.0 [Circle[radius=2.5]] Rectangle[width=3, height=4]");
    assert_eq!(shop("Hidden").construct_from(&json!({"value": 1}))?.to_string(), "Hidden[value=1]");
    Ok(())
}

#[test]
fn a_number_fits_any_type_that_holds_its_value() -> Result<()> {
    type Numbers = (u8, u64, char, Option<i8>, i128, f64, u128, Option<u16>);
    let numbers: Numbers = (200, 30_000, 'é', Some(-1), i64::MIN.into(), 0.5, u128::MAX, Some(9));
    let record = shop("Numbers").construct_from(&numbers)?;
    assert_eq!(
        record.to_string(),
        "Numbers[b=-56, s=30000, c=é, i=-1, j=-9223372036854775808, f=0.5, \
         big=340282366920938463463374607431768211455, maybe=OptionalInt[9]]"
    );
    assert_eq!(record.to::<Serde<Numbers>>()?.0, numbers);
    Ok(())
}

#[test]
fn a_bean_has_java_names_when_rust_asks_for_anything() -> Result<()> {
    let Serde(lines): Serde<serde_json::Value> = java_sample()?.call("getLines", ())?;
    let pear = json!({"itemName": "pear", "count": 2, "price": "0.50"});
    assert_eq!(lines, json!([pear, {"itemName": "fig", "count": 1, "price": 10}]));
    Ok(())
}

#[test]
fn a_value_that_does_not_fit_java_is_an_error_with_its_path() {
    let misfit = |class, value| refused(ErrorKind::Conversion, shop(class).construct_from(&value));
    assert_eq!(
        misfit("Order", json!({"lines": [{"count": 1}, {"count": 3_000_000_000u32}]})),
        "lines[1].count: 3000000000 does not fit int"
    );
    assert_eq!(misfit("Line", json!({"count": 1.0})), "count: 1.0 does not fit int");
    assert_eq!(misfit("Line", json!({"count": null})), "count: null does not fit int");
    assert_eq!(misfit("Line", json!({"count": [1]})), "count: a sequence does not fit int");
    assert_eq!(misfit("Line", json!({"count": {}})), "count: a struct or map does not fit int");
    assert_eq!(misfit("Numbers", json!({"f": 1e300})), "f: 1.0E300 does not fit float");
    assert_eq!(misfit("Line", json!({})), "fixtures.Shop$Line needs a value for its int count");
    assert!(
        misfit("Line", json!({"cuont": 1}))
            .ends_with("cuont; its properties are itemName, count, price")
    );
    assert!(misfit("Order", json!({"total": 1})).contains("no writable property total"));
    assert!(misfit("Color", json!("Blue")).ends_with("whose constants are [DARK_RED, GREEN]"));
    assert!(misfit("Rectangle", json!([1, 2, 3])).starts_with("a sequence of more than 2"));
    assert!(misfit("Line", json!(null)).contains("null"));
}

#[test]
fn a_value_that_does_not_fit_rust_is_an_error_with_its_path() -> Result<()> {
    let mut order = serde_json::to_value(sample()).unwrap();
    order["lines"][1]["count"] = json!("many");
    assert_eq!(
        refused(ErrorKind::Conversion, jvm().object(Serde(order))?.to::<Serde<Order>>()),
        r#"lines[1].count: invalid type: string "many", expected i32"#
    );
    assert_eq!(
        refused(ErrorKind::Conversion, java_sample()?.to::<Serde<Line>>()),
        "missing field `item_name`"
    );
    let triple = jvm().object([1, 2, 3])?.to::<Serde<(i32, i32)>>();
    assert_eq!(refused(ErrorKind::Conversion, triple), "there are more than 2 elements");
    Ok(())
}

#[test]
fn what_a_constructor_or_getter_throws_is_kept() -> Result<()> {
    let error = shop("Order").construct_from(&json!({"lines": [{"count": -1}]})).unwrap_err();
    assert_eq!(error.to_string(), "lines[0]: java.lang.IllegalArgumentException: negative count");
    assert!(error.exception().is_some());
    let undated = shop("Order").construct_from(&json!({"due": "soon"}));
    assert_eq!(thrown(undated), "java.time.format.DateTimeParseException");
    assert_eq!(
        thrown(java_sample()?.to::<Serde<serde_json::Value>>()),
        "java.lang.IllegalStateException"
    );
    Ok(())
}

#[test]
fn cycles_and_deep_nesting_are_refused() -> Result<()> {
    #[derive(Debug, Serialize, Deserialize)]
    struct Link {
        next: Option<Box<Link>>,
    }

    refused(ErrorKind::Limit, shop("Link").call_static::<Serde<Link>>("ring", ()));
    let chain =
        |length| (1..length).fold(Link { next: None }, |link, _| Link { next: Some(link.into()) });
    shop("Link").construct_from(&chain(128))?.to::<Serde<Link>>()?;
    refused(ErrorKind::Limit, shop("Link").construct_from(&chain(129)));
    Ok(())
}

#[test]
fn a_getter_that_throws_is_named() -> Result<()> {
    let orders = jvm().object(jcall::List([java_sample()?]))?;
    assert_eq!(
        refused(ErrorKind::Exception, orders.to::<Serde<serde_json::Value>>()),
        "[0].total: java.lang.IllegalStateException: not priced yet"
    );
    Ok(())
}

#[test]
fn an_object_that_is_refilled_is_read_each_time() -> Result<()> {
    let Serde::<serde_json::Value>(both) = shop("Refilled").construct(())?.to()?;
    assert_eq!(both, json!({"first": [1], "second": [2]}));
    let Serde::<Vec<Vec<i32>>>(each) = shop("Refilled").call_static("counting", ())?;
    assert_eq!(each, [[1], [2], [3]]);
    Ok(())
}

#[test]
fn accessors_are_read_as_data_binders_read_them() -> Result<()> {
    let quirks = shop("Quirks").construct_from(&json!({"size": "large"}))?;
    let Serde::<serde_json::Value>(read) = quirks.to()?;
    assert_eq!(read, json!({"boxed": true, "open": false, "size": 5}));
    let charset = class("java.nio.charset.Charset")
        .call_static::<Serde<serde_json::Value>>("forName", "UTF-8")?;
    assert_eq!(charset.0, json!({"registered": true}));
    Ok(())
}

#[test]
fn a_raw_or_wildcard_type_has_the_bounds_of_its_variables() -> Result<()> {
    let value = json!({"any": {"held": [{"radius": 1}]}, "raw": {"content": {"radius": 2}}});
    assert_eq!(
        shop("Loose").construct_from(&value)?.to_string(),
        "[Circle[radius=1.0]] Circle[radius=2.0]"
    );
    Ok(())
}
