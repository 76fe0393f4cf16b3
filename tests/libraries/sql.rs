//! Rows of H2, PostgreSQL and SQLite. Each expected value is the literal in its query.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::LazyLock;
use std::time::{Duration, UNIX_EPOCH};

use jcall::{AutoClose, ErrorKind, Loader, Object, Result, Rows, Serde, java};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::common::{jvm, refused};

struct Database(AutoClose);

impl Database {
    fn connect(driver: &str, url: &str) -> Result<Self> {
        static DRIVERS: LazyLock<Loader> = LazyLock::new(|| {
            // Its clocks skip from 02:00 to 03:00 on 10 March 2024.
            let zones = jvm().class("java.util.TimeZone").unwrap();
            let zone: Object = zones.call_static("getTimeZone", "America/St_Johns").unwrap();
            zones.call_static::<()>("setDefault", zone).unwrap();
            let libraries = [
                "com.h2database:h2:2.3.232",
                "org.postgresql:postgresql:42.7.4",
                "org.xerial:sqlite-jdbc:3.46.1.3",
            ];
            jvm().isolated_loader(jcall::maven::resolve(libraries).unwrap()).unwrap()
        });
        let driver = DRIVERS.class(driver)?.construct(())?;
        java!(driver.connect(url, jvm().class("java.util.Properties")?.construct(())?)).map(Self)
    }

    fn h2() -> Result<Self> {
        Self::connect("org.h2.Driver", "jdbc:h2:mem:")
    }

    fn postgres(settings: &str) -> Result<Self> {
        let url = std::env::var("JCALL_TEST_POSTGRES").expect("run this through .ci/postgres");
        Self::connect("org.postgresql.Driver", &(url + settings))
    }

    fn query(&self, sql: &str) -> Result<Object> {
        self.0.call::<Object>("prepareStatement", sql)?.call("executeQuery", ())
    }

    fn all<T: DeserializeOwned>(&self, sql: &str) -> Result<Vec<T>> {
        Ok(self.query(sql)?.to::<Serde<_>>()?.0)
    }

    /// Java is told what to write for the first row, and knows for the second.
    #[track_caller]
    fn gives<T: DeserializeOwned + PartialEq + Debug>(&self, cell: &str, expected: T) {
        let rows =
            self.all::<(T,)>(&format!("select {cell} from (values (1), (2)) as two")).unwrap();
        assert_eq!(Vec::from_iter(rows.iter().map(|row| &row.0)), [&expected; 2], "{cell}");
    }

    #[track_caller]
    fn gives_text(&self, cell: &str, expected: &str) {
        self.gives(cell, expected.to_owned());
    }

    #[track_caller]
    fn refuses<T: DeserializeOwned + Debug>(&self, cell: &str) {
        let message =
            refused(ErrorKind::Conversion, self.all::<(T,)>(&format!("select {cell} as cell")));
        assert!(message.to_lowercase().contains("row 1, column cell of sql type"), "{message}");
    }
}

fn assert_standard_types(database: &Database) {
    for sql_type in
        ["int", "bigint", "boolean", "real", "numeric", "varchar", "date", "timestamp", "uuid"]
    {
        database.gives(&format!("cast(null as {sql_type})"), None::<i32>);
        database.refuses::<i32>(&format!("cast(null as {sql_type})"));
    }
    database.gives("true", true);
    database.gives("cast(-32768 as smallint)", i16::MIN);
    database.gives("cast(255 as bigint)", u8::MAX);
    database.gives("cast('-9223372036854775808' as bigint)", i64::MIN);
    database.gives(&format!("cast('{}' as numeric(39))", u128::MAX), u128::MAX);
    database.gives("cast(5 as numeric(9, 2))", 5);
    database.gives("cast(100000000000000000000 as numeric(30, 2))", 10u128.pow(20));
    database.refuses::<u128>("100000000000000000000.10");
    database.refuses::<u8>("256");
    database.refuses::<u64>("-1");
    database.refuses::<i64>("5.5");
    database.refuses::<i64>("'5'");
    database.refuses::<String>("5");

    database.gives("cast(0.1 as real)", 0.1f32);
    database.gives("cast(0.1 as double precision)", 0.1f32);
    database.gives("cast('-Infinity' as double precision)", f64::NEG_INFINITY);
    database.gives("cast(19.99 as numeric(30, 20))", 19.99);
    database.refuses::<f32>("cast(0.123456789012 as double precision)");
    database.refuses::<f64>("9007199254740993");
    database.refuses::<f64>("0.12345678901234567890123");
    database.gives_text("cast(0 as numeric(12, 10))", "0.0000000000");

    database.gives_text("'Zoë 🍐'", "Zoë 🍐");
    database.gives_text("repeat('é', 100000)", &"é".repeat(100_000));
    database.gives("array[1, null, 3]", vec![Some(1), None, Some(3)]);
    database.gives("array[array['a'], array['b']]", vec![['a'], ['b']]);
    database.gives("array[1.50, 2.25]", [1.5, 2.25]);
    database.gives("array[timestamp '2024-03-10 02:30:00']", json!(["2024-03-10T02:30:00"]));
    let id = "80000000-0000-0000-0000-00000000000a";
    database.gives(&format!("cast('{id}' as uuid)"), uuid::Uuid::from_u128(1 << 127 | 10));

    let (in_gap, zoned) = (
        "timestamp '2024-03-10 02:30:00.000001'",
        "timestamp with time zone '1970-01-01 05:30:01+05:30'",
    );
    database.gives_text(in_gap, "2024-03-10T02:30:00.000001");
    database.gives_text("date '1582-10-10'", "1582-10-10");
    database.gives_text("time '03:04:00.123456'", "03:04:00.123456");
    database.gives_text("time with time zone '03:04:05+02:00'", "03:04:05+02:00");
    database.gives(zoned, UNIX_EPOCH + Duration::from_secs(1));
    database.gives(zoned, chrono::DateTime::from_timestamp(1, 0).unwrap());
    database.gives(zoned, jiff::Timestamp::from_second(1).unwrap());
    database.refuses::<std::time::SystemTime>(in_gap);
    database.refuses::<std::time::SystemTime>("timestamp with time zone '1960-01-01 00:00:00Z'");
    database.refuses::<jiff::Timestamp>(in_gap);
    database.refuses::<chrono::NaiveDateTime>(zoned);
    #[cfg(feature = "jiff")]
    {
        database.gives(in_gap, jiff::civil::datetime(2024, 3, 10, 2, 30, 0, 1000));
        database.refuses::<jiff::civil::Date>(in_gap);
        database.refuses::<jiff::civil::DateTime>(zoned);
    }
    #[cfg(feature = "rust_decimal")]
    {
        database.gives("-0.000000012", rust_decimal::Decimal::new(-12, 9));
        database.refuses::<rust_decimal::Decimal>(&format!("0.{}", "3".repeat(40)));
    }
}

#[derive(Debug, PartialEq, Deserialize)]
struct Fruit {
    short_name: String,
    grams: Option<u8>,
}

fn assert_labels(database: &Database) -> Result<()> {
    let fig = || Fruit { short_name: "fig".into(), grams: Some(50) };
    assert_eq!(database.all::<Fruit>("select 50 grams, 1 x, 2 x, 'fig' short_name")?, [fig()]);
    assert_eq!(database.all::<Fruit>(r#"select 'fig' "shortName", 50 "Grams""#)?, [fig()]);
    assert_eq!(database.all::<(i32, i32)>("select 1 x, 2 x")?, [(1, 2)]);
    assert_eq!(database.all::<Vec<i32>>("select 1, 2, 3")?, [[1, 2, 3]]);
    assert_eq!(database.all::<Value>(r#"select 1 "Aa", null "B""#)?, [json!({"Aa": 1, "B": null})]);
    assert_eq!(database.all::<Fruit>("select 1 where false")?, []);

    #[derive(Debug, PartialEq, Deserialize)]
    struct Stocked {
        stock: i32,
        #[serde(flatten)]
        fruit: Fruit,
    }
    let stocked = database.all::<Stocked>(r#"select 2 stock, 'fig' short_name, 50 "Grams""#)?;
    assert_eq!(stocked, [Stocked { stock: 2, fruit: fig() }]);

    let misfit = |sql| refused(ErrorKind::Conversion, database.all::<Fruit>(sql)).to_lowercase();
    assert_eq!(
        misfit("select 1 nmae, 2 grams"),
        "[0]: row 1 of the columns nmae, grams: missing field `short_name`"
    );
    let reordered = misfit("select 256 grams, 'fig' short_name");
    assert!(reordered.starts_with("[0].grams: row 1, column grams of"), "{reordered}");
    let doubled = misfit(r#"select 'fig' short_name, 1 grams, 2 "Grams""#);
    assert!(doubled.contains("columns 2 (grams) and 3 (grams) both match `grams`"), "{doubled}");
    refused(ErrorKind::Conversion, database.all::<BTreeMap<String, i32>>("select 1 x, 2 x"));
    refused(ErrorKind::Conversion, database.all::<(i32,)>("select 1, 2"));
    refused(ErrorKind::Conversion, database.all::<(i32, i32)>("select 1"));
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn h2_gives_each_type_exactly_and_matches_labels() -> Result<()> {
    let database = Database::h2()?;
    assert_standard_types(&database);
    database.refuses::<u8>("cast(-1 as tinyint)");
    database.gives("X'00ff'", vec![0u8, 255]);
    database.gives("cast(repeat('a', 50000) as blob)", vec![b'a'; 50_000]);
    database.gives("cast(X'' as blob)", Vec::<u8>::new());
    database.gives_text("cast(repeat('é', 50000) as clob)", &"é".repeat(50_000));
    database.gives_text("json '[1]'", "[1]");
    database.gives_text("time '23:59:59.999999999'", "23:59:59.999999999");
    database.gives_text("interval '3' day", "INTERVAL '3' DAY");
    assert_labels(&database)
}

#[test]
#[ignore = "needs Maven"]
fn a_misfit_names_its_row_its_column_and_both_types() -> Result<()> {
    let database = Database::h2()?;
    let source = database.query("select 'fig' short_name, x grams from system_range(1, 9000)")?;
    let mut rows: Rows<Fruit> = source.to()?;
    assert!(rows.by_ref().take(255).map(|row| row.unwrap().grams.unwrap()).eq(1..=255));
    assert_eq!(
        refused(ErrorKind::Conversion, rows.next().unwrap()),
        "[255].grams: row 256, column GRAMS of SQL type BIGINT, as Option<u8>: \
         invalid value: integer `256`, expected u8"
    );
    assert!(!java!(source.isClosed() as bool)?);
    drop(rows);
    assert!(java!(source.isClosed() as bool)?);
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn sqlite_gives_each_cell_by_its_own_type() -> Result<()> {
    let database = Database::connect("org.sqlite.JDBC", "jdbc:sqlite::memory:")?;
    let statement: Object = database.0.call("createStatement", ())?;
    java! {
        statement.execute("create table mixed (number int, ripe boolean, paid timestamp)");
        statement.execute("insert into mixed values (1, true, '2024-03-10 02:30:00'), ('x', 2, null)");
    }?;
    let rows = database.all::<Vec<Value>>("select * from mixed")?;
    assert_eq!(json!(rows), json!([[1, true, "2024-03-10T02:30:00"], ["x", 2, null]]));
    Ok(())
}

#[test]
#[ignore = "needs Maven and PostgreSQL; run it through .ci/postgres"]
fn postgres_gives_each_type_exactly_as_text_and_in_binary() -> Result<()> {
    for settings in ["", "&prepareThreshold=-1"] {
        let database = Database::postgres(settings)?;
        assert_standard_types(&database);
        database.gives(r"'\x00ff'::bytea", vec![0u8, 255]);
        database.gives(r"array['\x01'::bytea]", vec![vec![1u8]]);
        database.gives("'{}'::date[]", Vec::<String>::new());
        database.gives("array['[1]'::jsonb]", json!(["[1]"]));
        database
            .gives("array[timestamptz '2024-03-10 02:30:00Z']", json!(["2024-03-10T02:30:00Z"]));
        database.gives_text("'[1]'::jsonb", "[1]");
        database.gives_text("'<a/>'::xml", "<a/>");
        database.gives_text("'1234.5'::money", "$1,234.50");
        database.gives_text("B'101'", "101");
        database.gives_text("interval '3 days'", "3 days");
        database.gives_text("date 'infinity'", "infinity");
        database.gives_text("timestamptz '-infinity'", "-infinity");
        database.gives_text("date '0044-03-15 BC'", "-0043-03-15");
        database.refuses::<chrono::NaiveTime>("time '24:00'");
        database.refuses::<i64>("'NaN'::numeric");
        assert_labels(&database)?;
    }
    Ok(())
}

#[test]
#[ignore = "needs Maven and PostgreSQL; run it through .ci/postgres"]
fn postgres_streams_the_rows_before_one_that_fails() -> Result<()> {
    let database = Database::postgres("&defaultRowFetchSize=1000")?;
    database.0.call::<()>("setAutoCommit", false)?;
    let source = database.query("select x, 1 / (x - 5001) from generate_series(1, 9000) x")?;
    let mut rows: Vec<_> = source.to::<Rows<(i32, i32)>>()?.collect();
    let failure = refused(ErrorKind::Exception, rows.pop().unwrap());
    assert!(failure.starts_with("[5000]: org.postgresql.util.PSQLException"), "{failure}");
    assert!(rows.into_iter().map(|row| row.unwrap().0).eq(1..=5000));
    assert!(java!(source.isClosed() as bool)?);
    Ok(())
}
