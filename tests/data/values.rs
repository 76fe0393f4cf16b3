//! Times, large numbers, UUIDs, enums and files. Each expected text is Java's own for that value.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use jcall::{
    Enum, EnumName, ErrorKind, File, FromJava, List, Object, Result, ToJava, closure, java,
};

use crate::common::support::in_own_process;
use crate::common::{class, jvm, refused};

/// The object of class `name` that `text` spells.
fn parsed(name: &str, text: &str) -> Object {
    match name {
        "java.util.UUID" => class(name).call_static("fromString", text),
        _ if name.starts_with("java.math") => class(name).construct(text),
        _ => class(name).call_static("parse", text),
    }
    .unwrap()
}

/// `value` and that object convert to each other, alone and inside other things.
#[track_caller]
fn assert_same<T>(value: T, name: &str, text: &str)
where
    T: ToJava + FromJava + Clone + Debug + PartialEq + 'static,
{
    let (jvm, object) = (jvm(), parsed(name, text));
    assert_eq!(jvm.object(&value).unwrap(), object);
    assert_eq!(object.to::<T>().unwrap(), value);

    let array = jvm.object([Some(value.clone()), None]).unwrap();
    assert_eq!(array.class().unwrap().name(), format!("{name}[]"));
    assert_eq!(array.to::<Vec<Option<T>>>().unwrap(), [Some(value.clone()), None]);
    let list = jvm.object(List([&value])).unwrap();
    java!(list.replaceAll(closure(|value: T| Ok(value)));).unwrap();
    let map = jvm.object(BTreeMap::from([(1, list)])).unwrap();
    assert_eq!(map.to::<BTreeMap<i32, Vec<T>>>().unwrap(), [(1, vec![value])].into());
}

#[track_caller]
fn unfit<T: FromJava + Debug>(name: &str, text: &str) -> String {
    refused(ErrorKind::Conversion, parsed(name, text).to::<T>())
}

#[track_caller]
fn unsent(value: impl ToJava) -> String {
    refused(ErrorKind::Conversion, jvm().object(value))
}

const INSTANT: &str = "java.time.Instant";
const DURATION: &str = "java.time.Duration";
const BIG_INTEGER: &str = "java.math.BigInteger";

#[test]
fn a_system_time_is_an_instant() {
    let after = UNIX_EPOCH + Duration::new(1_709_164_800, 123_456_700);
    assert_same(after, INSTANT, "2024-02-29T00:00:00.1234567Z");
    assert_same(UNIX_EPOCH - Duration::from_millis(1500), INSTANT, "1969-12-31T23:59:58.5Z");
    assert_same(UNIX_EPOCH - Duration::from_secs(1), INSTANT, "1969-12-31T23:59:59Z");
    #[cfg(unix)]
    unsent(UNIX_EPOCH + Duration::from_secs(1 << 60));
    #[cfg(windows)]
    unfit::<SystemTime>(INSTANT, "2024-02-29T00:00:00.000000001Z");
    unfit::<SystemTime>("java.time.LocalDateTime", "2024-02-29T00:00");
}

#[test]
fn a_system_time_is_read_from_the_old_date_classes() -> Result<()> {
    for name in ["java.util.Date", "java.sql.Date", "java.sql.Time", "java.sql.Timestamp"] {
        let time: SystemTime = class(name).construct(-1500i64)?.to()?;
        assert_eq!(time, UNIX_EPOCH - Duration::from_millis(1500), "{name}");
    }
    let exact = UNIX_EPOCH + Duration::new(5, 123_456_700);
    assert_eq!(java!(java::sql::Timestamp::from(exact) as SystemTime)?, exact);
    Ok(())
}

#[test]
fn a_duration_is_a_duration_unless_it_is_negative_or_too_long() {
    assert_same(Duration::new(3661, 1), DURATION, "PT1H1M1.000000001S");
    assert_same(
        Duration::new(i64::MAX as u64, 999_999_999),
        DURATION,
        "PT9223372036854775807.999999999S",
    );
    assert_eq!(
        unfit::<Duration>(DURATION, "PT-0.5S"),
        "the java.time.Duration PT-0.5S cannot be held exactly by Duration"
    );
    assert!(unsent(Duration::MAX).ends_with("does not fit java.time.Duration"));
}

#[test]
fn integers_of_128_bits_are_big_integers() -> Result<()> {
    for number in [0, 1, -1, 1 << 63, -(1 << 63), 1 << 64, -(1 << 64) - 1, i128::MIN, i128::MAX] {
        assert_same(number, BIG_INTEGER, &number.to_string());
    }
    for number in [0, 1 << 127, u128::MAX] {
        assert_same(number, BIG_INTEGER, &number.to_string());
    }
    assert_eq!(java!(Long::MIN_VALUE as i128)?, i64::MIN.into());
    assert_eq!(java!(java::util::List::of(1i8, 2i16, 3, 4i64) as Vec<u128>)?, [1, 2, 3, 4]);
    unfit::<i128>(BIG_INTEGER, "170141183460469231731687303715884105728");
    unfit::<i128>(BIG_INTEGER, "-170141183460469231731687303715884105729");
    unfit::<u128>(BIG_INTEGER, "340282366920938463463374607431768211456");
    unfit::<u128>(BIG_INTEGER, "-1");
    refused(ErrorKind::Conversion, java!(Math::PI as i128));
    Ok(())
}

#[test]
#[cfg(feature = "uuid")]
fn a_uuid_is_a_uuid() {
    for text in ["f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "00000000-0000-0001-0000-000000000002"] {
        assert_same(uuid::Uuid::parse_str(text).unwrap(), "java.util.UUID", text);
    }
}

#[test]
#[cfg(feature = "rust_decimal")]
fn a_decimal_keeps_its_scale_and_is_never_rounded() {
    use rust_decimal::Decimal;
    const NAME: &str = "java.math.BigDecimal";

    let (most, least) = ("79228162514264337593543950335", "-0.0000000000000000000000000001");
    for text in ["0", "0.00", "19.90", "-1.5", most, least] {
        assert_same(Decimal::from_str_exact(text).unwrap(), NAME, text);
        assert_eq!(parsed(NAME, text).to::<Decimal>().unwrap().to_string(), text);
    }
    let zeros = "0".repeat(40);
    for (java, rust) in [
        ("1E+3", "1000"),
        ("0E-999999999", "0"),
        (&format!("2.5{zeros}"), "2.5"),
        (&format!("{most}.0"), most),
    ] {
        assert_eq!(parsed(NAME, java).to::<Decimal>().unwrap().to_string(), rust);
    }
    let long = format!("1.{zeros}1");
    for text in
        ["79228162514264337593543950336", "1E-29", "1E+29", "1E+999999999", "1E-999999999", &long]
    {
        unfit::<Decimal>(NAME, text);
    }
}

#[test]
#[cfg(feature = "chrono")]
fn chronos_types_are_those_of_java_time() {
    use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};

    fn same<T>(name: &str, text: &str)
    where
        T: std::str::FromStr<Err: Debug> + ToJava + FromJava + Clone + Debug + PartialEq + 'static,
    {
        assert_same(text.parse::<T>().unwrap(), name, text);
    }
    same::<DateTime<Utc>>(INSTANT, "1969-12-31T23:59:58.000000001Z");
    same::<DateTime<FixedOffset>>("java.time.OffsetDateTime", "2024-02-29T01:02:03.4-03:30");
    same::<NaiveDate>("java.time.LocalDate", "-0044-03-15");
    same::<NaiveTime>("java.time.LocalTime", "23:59:59.999999999");
    same::<NaiveDateTime>("java.time.LocalDateTime", "2024-02-29T01:02:03.000000004");
    assert_same(TimeDelta::milliseconds(-1500), DURATION, "PT-1.5S");

    let leap: DateTime<Utc> = "2016-12-31T23:59:60Z".parse().unwrap();
    unsent(leap);
    unsent(leap.time());
    unsent(leap.naive_utc());
    unsent("2024-02-29T00:00:00+23:00".parse::<DateTime<FixedOffset>>().unwrap());
    unfit::<NaiveDate>("java.time.LocalDate", "+999999999-01-01");
    unfit::<DateTime<Utc>>(INSTANT, "+1000000000-01-01T00:00:00Z");
    unfit::<TimeDelta>(DURATION, "PT9223372036854775807S");
}

#[test]
#[cfg(feature = "jiff")]
fn jiffs_types_are_those_of_java_time() -> Result<(), Box<dyn std::error::Error>> {
    use jiff::{SignedDuration, Timestamp, Zoned, civil, tz::TimeZone};
    const ZONED: &str = "java.time.ZonedDateTime";

    assert_same(Timestamp::new(-1, -1)?, INSTANT, "1969-12-31T23:59:58.999999999Z");
    assert_same(SignedDuration::from_millis(-1500), DURATION, "PT-1.5S");
    assert_same(civil::date(-44, 3, 15), "java.time.LocalDate", "-0044-03-15");
    assert_same(civil::time(1, 2, 3, 4), "java.time.LocalTime", "01:02:03.000000004");
    assert_same(civil::DateTime::MAX, "java.time.LocalDateTime", "9999-12-31T23:59:59.999999999");
    // This hour came twice.
    for text in
        ["2024-10-27T02:30:00+02:00[Europe/Paris]", "2024-10-27T02:30:00+01:00[Europe/Paris]"]
    {
        assert_same(text.parse::<Zoned>()?, ZONED, text);
        assert_eq!(parsed(ZONED, text).to::<Zoned>()?.to_string(), text);
    }
    let fixed = "2024-02-29T00:00:00+05:30[+05:30]";
    assert_same(fixed.parse::<Zoned>()?, ZONED, "2024-02-29T00:00+05:30");
    assert_eq!(
        parsed(ZONED, "2024-02-29T00:00+05:30[GMT+05:30]").to::<Zoned>()?.to_string(),
        fixed
    );

    // Java tells the offset Z from the zones that always have it.
    for text in ["2024-02-29T00:00Z", "2024-02-29T00:00Z[UTC]", "2024-02-29T00:00Z[Etc/UTC]"] {
        let before = parsed(ZONED, text);
        assert_eq!(jvm().object(before.to::<Zoned>()?)?, before);
    }
    let at_z = parsed(ZONED, "2024-02-29T00:00Z").to::<Zoned>()?;
    assert_eq!(at_z.to_string(), "2024-02-29T00:00:00+00:00[UTC]");
    assert_same(at_z.tomorrow()?, ZONED, "2024-03-01T00:00Z");
    assert_same(at_z.with_time_zone(TimeZone::UTC), ZONED, "2024-02-29T00:00Z[UTC]");

    unsent(Timestamp::UNIX_EPOCH.to_zoned(TimeZone::posix("EST5EDT,M3.2.0,M11.1.0")?));
    unsent(SignedDuration::MIN);
    assert_eq!(
        refused(ErrorKind::Conversion, java!(java::sql::Date::new(0) as civil::Date)),
        "the result of new Date(long): java.sql.Date does not fit civil::Date; \
         ask for a SystemTime, or call toLocalDate"
    );
    unfit::<civil::Date>("java.time.LocalDate", "+67560-01-01");
    unfit::<Timestamp>(INSTANT, "+10000-01-01T00:00:00Z");
    unfit::<Zoned>(ZONED, "2024-02-29T00:00-05:00[SystemV/EST5]");
    Ok(())
}

#[test]
fn an_enum_constant_crosses_by_its_name() -> Result<()> {
    jvm();
    // `toString` of this constant is "Days".
    let days = Enum("java.time.temporal.ChronoUnit", "DAYS");
    let names: Vec<EnumName> = java!(java::util::EnumSet::of(days))?;
    assert_eq!(names, [EnumName("DAYS".into())]);
    assert_eq!(
        refused(ErrorKind::NoMatch, jvm().object(Enum("java.nio.file.AccessMode", "read"))),
        "java.nio.file.AccessMode has no constant read; it has READ, WRITE, EXECUTE"
    );
    let message = refused(ErrorKind::NoMatch, jvm().object(Enum("Integer", "MAX_VALUE")));
    assert_eq!(message, "java.lang.Integer is not an enum");
    refused(ErrorKind::NoMatch, jvm().object(Enum("int", "A")));
    refused(ErrorKind::Conversion, jvm().object("DAYS")?.to::<EnumName>());
    Ok(())
}

#[test]
fn a_file_is_a_file() -> Result<()> {
    let file = jvm().object(File("a/b"))?;
    assert_eq!(file, java!(java::io::File::new("a/b"))?);
    assert_eq!(jvm().object([File(PathBuf::from("a"))])?.class()?.name(), "java.io.File[]");
    Ok(())
}

#[test]
fn a_relative_path_follows_rusts_current_folder() {
    in_own_process(|| {
        let (first, folder) = (std::env::current_dir().unwrap(), tempfile::tempdir().unwrap());
        let absolute = |path: &str| {
            let (path, file) = (jvm().object(Path::new(path))?, jvm().object(File(path))?);
            let absolute: PathBuf = java!(path.toAbsolutePath())?;
            assert_eq!(java!(file.getAbsoluteFile() as PathBuf)?, absolute);
            Result::<_>::Ok((absolute, java!(path.isAbsolute() as bool)?))
        };
        assert_eq!(absolute("note").unwrap(), (first.join("note"), false));
        std::env::set_current_dir(&folder).unwrap();
        let second = std::env::current_dir().unwrap();
        assert_eq!(absolute("note").unwrap().0, second.join("note"));
        assert_eq!(absolute("").unwrap().0, second);
        let paths: Vec<PathBuf> = jvm().object(List([Path::new("note")])).unwrap().to().unwrap();
        assert_eq!(paths, [second.join("note")]);
        std::env::set_current_dir(&first).unwrap();
        assert_eq!(absolute("note").unwrap(), (first.join("note"), false));
    });
}

#[test]
fn a_result_of_the_wrong_type_names_the_remedy() {
    jvm();
    let message = |result: Result<String>| refused(ErrorKind::Conversion, result);
    assert_eq!(
        message(java!(java::util::UUID::randomUUID())),
        "the result of java.util.UUID.randomUUID(): java.util.UUID does not fit String; \
         ask for a uuid::Uuid (feature `uuid`), or call toString"
    );
    assert!(message(java!(Thread::State::NEW)).contains("ask for jcall::EnumName"));
    assert!(message(java!(java::nio::file::Path::of("a"))).contains("ask for a PathBuf"));
    assert!(message(java!(java::util::Optional::of("a"))).contains("ask for an Option"));
    assert!(message(java!("a".getBytes())).contains("ask for a Vec"));
    assert!(
        message(java!(StringBuilder::new() as String)).ends_with("an Object, or call toString")
    );
    let message = refused(ErrorKind::Conversion, java!(Math::PI as f32));
    assert_eq!(message, "the field java.lang.Math.PI: double does not fit f32; ask for f64");
    assert!(unfit::<i64>(BIG_INTEGER, "1").ends_with("ask for i128"));
}
