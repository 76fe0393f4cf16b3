//! Dates, times and other single values through serde. The expected texts are Java's own.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use jcall::{ErrorKind, Object, Result, Serde};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::common::{class, refused};

fn read<T: DeserializeOwned>(object: &Object) -> Result<T> {
    Ok(object.to::<Serde<T>>()?.0)
}

/// The object that `value` becomes in a field of `Shop.Times`.
fn written(field: &str, value: impl Serialize) -> Result<Object> {
    class("fixtures.Shop.Times").construct_from(&BTreeMap::from([(field, value)]))?.get(field)
}

#[track_caller]
fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    field: &str,
    value: T,
    in_java: &str,
) {
    let object = written(field, &value).unwrap();
    assert_eq!(object.to_string(), in_java);
    assert_eq!(read::<T>(&object).unwrap(), value);
}

fn made(class_name: &str, method: &str, text: &str) -> Object {
    class(class_name).call_static(method, text).unwrap()
}

#[test]
fn the_old_date_classes_are_iso_text_or_milliseconds() -> Result<()> {
    let day = made("java.sql.Date", "valueOf", "2020-01-02");
    assert_eq!(read::<String>(&day)?, "2020-01-02");
    assert_eq!(read::<i64>(&day)?, day.call::<i64>("getTime", ())?);
    assert_eq!(read::<String>(&made("java.sql.Time", "valueOf", "03:04:05"))?, "03:04:05");

    let date = class("java.util.Date").construct(1500i64)?;
    assert_eq!(read::<serde_json::Value>(&date)?, json!("1970-01-01T00:00:01.500Z"));
    assert_eq!((read::<u64>(&date)?, read::<Option<f64>>(&date)?), (1500, Some(1500.0)));

    let zoned = made("java.time.ZonedDateTime", "parse", "1970-01-01T01:00:02+01:00[Europe/Paris]");
    let calendar = class("java.util.GregorianCalendar").call_static("from", &zoned)?;
    assert_eq!(read::<String>(&calendar)?, "1970-01-01T01:00:02+01:00");
    assert_eq!(read::<i64>(&calendar)?, 2000);
    let factory: Object =
        class("javax.xml.datatype.DatatypeFactory").call_static("newInstance", ())?;
    let in_xml = factory.call("newXMLGregorianCalendar", "1970-01-01T00:00:03Z")?;
    assert_eq!(
        (read::<String>(&in_xml)?, read::<i64>(&in_xml)?),
        ("1970-01-01T00:00:03Z".into(), 3000)
    );
    Ok(())
}

#[test]
fn a_time_at_a_whole_minute_has_its_seconds() -> Result<()> {
    for (name, text) in [
        ("LocalTime", "00:00:00"),
        ("LocalTime", "03:04:00.500"),
        ("LocalDateTime", "2020-01-02T03:04:00"),
        ("LocalDateTime", "+12020-01-02T03:04:00"),
        ("OffsetTime", "03:04:00+01:00"),
        ("OffsetDateTime", "2020-01-02T03:04:00Z"),
        ("ZonedDateTime", "2020-01-02T03:04:00+01:00[Europe/Paris]"),
        ("Instant", "2020-01-02T03:04:00Z"),
        ("LocalDate", "2020-01-02"),
    ] {
        let time = made(&format!("java.time.{name}"), "parse", text);
        assert_eq!(
            (read::<serde_json::Value>(&time)?, &*read::<String>(&time)?),
            (json!(text), text)
        );
    }
    assert_eq!(read::<String>(&made("java.time.ZoneOffset", "of", "+01:00"))?, "+01:00");
    Ok(())
}

#[test]
fn a_struct_or_map_still_reads_the_properties_of_an_old_date() -> Result<()> {
    #[derive(Deserialize)]
    struct Day {
        year: i32,
        date: i32,
    }

    let day = made("java.sql.Date", "valueOf", "2020-01-02");
    assert!(matches!(read(&day)?, Day { year: 120, date: 2 }));
    let all = read::<BTreeMap<String, i64>>(&day);
    assert!(
        refused(ErrorKind::Exception, all).starts_with("hours: java.lang.IllegalArgumentException")
    );
    Ok(())
}

#[test]
fn the_old_date_classes_are_made_from_what_they_give() -> Result<()> {
    for (field, text) in [
        ("old", "2020-01-02T03:04:05.678Z"),
        ("stamp", "2020-01-02T03:04:05.123456789Z"),
        ("fileTime", "2020-01-02T03:04:05.123456789Z"),
        ("calendar", "2020-01-02T03:04:05-07:00"),
        ("sqlDate", "2020-01-02"),
        ("calendar", "2020-01-02T03:04:00-07:00"),
        ("sqlTime", "03:04:00"),
        ("sqlTime", "03:04:05.678"),
        ("zone", "Europe/Paris"),
    ] {
        assert_eq!(read::<String>(&written(field, text)?)?, text);
        if field != "zone" {
            assert_eq!(read::<i64>(&written(field, -1500)?)?, -1500);
        }
    }
    assert_eq!(written("stamp", "2020-01-02 03:04:05.5")?.to_string(), "2020-01-02 03:04:05.5");
    refused(ErrorKind::Conversion, written("old", "2020-01-02T03:04:05.000000001Z"));
    assert!(written("stamp", "+999999999-01-01T00:00:00Z").is_err());
    Ok(())
}

#[test]
fn the_times_of_std_are_instants_and_durations() -> Result<()> {
    let (span, precise) = (Duration::new(90, 500), UNIX_EPOCH + Duration::new(1, 500));
    assert_round_trip("duration", span, "PT1M30.0000005S");
    assert_round_trip("instant", precise, "1970-01-01T00:00:01.000000500Z");
    // Programs rely on these maps where no type asks for a time.
    assert_round_trip("any", span, "{secs=90, nanos=500}");
    assert_round_trip("any", precise, "{secs_since_epoch=1, nanos_since_epoch=500}");
    assert_eq!(read::<SystemTime>(&written("stamp", precise)?)?, precise);
    assert_eq!(read::<i64>(&written("old", UNIX_EPOCH + Duration::from_millis(7))?)?, 7);

    refused(ErrorKind::Conversion, written("old", precise));
    refused(ErrorKind::Conversion, written("duration", Duration::MAX));
    refused(ErrorKind::Conversion, written("instant", span));
    refused(ErrorKind::Conversion, read::<Duration>(&written("duration", "PT-1S")?));
    refused(
        ErrorKind::Conversion,
        read::<SystemTime>(&written("instant", "1969-01-01T00:00:00Z")?),
    );
    Ok(())
}

#[test]
fn a_struct_that_only_has_the_name_of_a_time_stays_a_map() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Duration {
        hours: i64,
        minutes: i64,
    }

    assert_round_trip("any", Duration { hours: 1, minutes: 2 }, "{hours=1, minutes=2}");
}

#[test]
fn a_decimal_is_an_integer_if_it_is_whole_and_no_number_becomes_infinite() -> Result<()> {
    let decimal = |text| class("java.math.BigDecimal").construct(text).unwrap();
    assert_eq!((read::<u8>(&decimal("5.00"))?, read::<i64>(&decimal("1E+3"))?), (5, 1000));
    refused(ErrorKind::Conversion, read::<i64>(&decimal("5.01")));
    refused(ErrorKind::Conversion, read::<f64>(&decimal("1E+400")));
    refused(ErrorKind::Conversion, read::<f32>(&decimal("1E+300")));
    refused(ErrorKind::Conversion, read::<f32>(&made("Double", "valueOf", "1e300")));
    assert_eq!(read::<f32>(&made("Double", "valueOf", "Infinity"))?, f32::INFINITY);
    Ok(())
}

#[test]
fn integers_of_128_bits_are_big_integers() -> Result<()> {
    assert_round_trip("any", i128::MIN, "-170141183460469231731687303715884105728");
    assert_eq!(written("any", 1u128)?.class()?, class("java.math.BigInteger"));
    refused(ErrorKind::Conversion, read::<i128>(&written("any", u128::MAX)?));
    Ok(())
}

#[test]
#[cfg(feature = "uuid")]
fn a_uuid_is_a_uuid() {
    assert_round_trip(
        "id",
        uuid::Uuid::from_u128(1 << 127 | 10),
        "80000000-0000-0000-0000-00000000000a",
    );
}

#[test]
#[cfg(feature = "rust_decimal")]
fn a_decimal_is_exact_or_an_error() -> Result<()> {
    use rust_decimal::Decimal;

    assert_round_trip("decimal", Decimal::new(-1250, 2), "-12.50");
    assert_eq!(read::<Decimal>(&written("decimal", "1E+3")?)?, Decimal::from(1000));
    assert_eq!(read::<Decimal>(&written("any", 1i128 << 70)?)?, Decimal::from(1i128 << 70));
    let third = format!("0.{}", "3".repeat(40));
    refused(ErrorKind::Conversion, read::<Decimal>(&written("decimal", third)?));
    Ok(())
}

#[test]
#[cfg(feature = "jiff")]
fn the_types_of_jiff_are_exact_or_an_error() -> Result<()> {
    use jiff::{SignedDuration, Timestamp, civil};

    let local = civil::date(2024, 2, 29).at(10, 15, 0, 0);
    assert_round_trip("instant", Timestamp::new(-1, -5).unwrap(), "1969-12-31T23:59:58.999999995Z");
    assert_round_trip("duration", SignedDuration::from_secs(-90), "PT-1M-30S");
    assert_round_trip("date", local.date(), "2024-02-29");
    assert_round_trip("time", local.time(), "10:15");
    assert_round_trip("local", local, "2024-02-29T10:15");
    let zoned = local.in_tz("Europe/Paris").unwrap();
    assert_round_trip("zoned", zoned, "2024-02-29T10:15+01:00[Europe/Paris]");
    let early = civil::date(1900, 1, 1).in_tz("Europe/Paris").unwrap();
    assert_round_trip("zoned", early, "1900-01-01T00:00+00:09:21[Europe/Paris]");
    let fixed = local.to_zoned(jiff::tz::offset(2).to_time_zone()).unwrap();
    assert_round_trip("zoned", fixed, "2024-02-29T10:15+02:00");

    assert_eq!(read::<civil::Date>(&made("java.sql.Date", "valueOf", "2024-02-29"))?, local.date());
    refused(ErrorKind::Conversion, read::<civil::Date>(&written("local", local)?));
    Ok(())
}

#[test]
#[cfg(feature = "chrono")]
fn the_types_of_chrono_are_exact_or_an_error() -> Result<()> {
    use chrono::{FixedOffset, NaiveDate, TimeDelta};

    let local = NaiveDate::from_ymd_opt(2024, 2, 29).unwrap().and_hms_opt(10, 15, 0).unwrap();
    let east = local.and_local_timezone(FixedOffset::east_opt(3600).unwrap()).unwrap();
    assert_round_trip("instant", local.and_utc(), "2024-02-29T10:15:00Z");
    assert_round_trip("duration", TimeDelta::milliseconds(-1500), "PT-1.5S");
    assert_round_trip("date", local.date(), "2024-02-29");
    assert_round_trip("time", local.time(), "10:15");
    assert_round_trip("local", local, "2024-02-29T10:15");
    assert_round_trip("offset", east, "2024-02-29T10:15+01:00");
    assert_round_trip("zoned", east, "2024-02-29T10:15+01:00");

    let leap = local.date().and_hms_milli_opt(23, 59, 59, 1500).unwrap();
    refused(ErrorKind::Conversion, written("instant", leap.and_utc()));
    refused(ErrorKind::Conversion, read::<NaiveDate>(&written("local", local)?));
    Ok(())
}
