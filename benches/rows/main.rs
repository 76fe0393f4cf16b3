//! Rows and objects in bulk, against Java reading H2's `ResultSet` into records. It needs Maven.

#![allow(dead_code, reason = "the rows are made to be timed, and never read")]

#[path = "../common/mod.rs"]
mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use common::{Contender, Effort, compare, is_wanted};
use jcall::{Class, Jvm, Object, Result, Rows, Serde, java};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const COUNT: usize = 200_000;
const EFFORT: Effort = Effort { warm_up: Duration::from_millis(700), ..Effort::runs(15) };
const FRUIT: &str = "select * from fruit";

#[derive(Deserialize, Serialize)]
struct Row {
    id: i64,
    name: String,
    grams: i32,
    price: f64,
    ripe: bool,
}

#[derive(Serialize)]
struct Table<'a> {
    rows: &'a [Row],
}

#[derive(Deserialize)]
struct Sale {
    id: uuid::Uuid,
    price: rust_decimal::Decimal,
    day: jiff::civil::Date,
    paid: jiff::civil::DateTime,
}

#[derive(Deserialize)]
enum Color {
    DarkRed,
    Green,
    PaleYellow,
}

#[derive(Deserialize)]
struct Basket {
    id: i64,
    color: Color,
    best: Row,
    tags: Vec<String>,
}

/// Times `work` alone: neither the making of its input nor the drop of its result.
fn timing<'a, I, O>(
    input: impl Fn() -> Result<I> + 'a,
    work: impl Fn(I) -> Result<O> + 'a,
) -> Contender<'a> {
    let once = move |_| {
        let (input, start) = (input().unwrap(), Instant::now());
        let _result = black_box(work(input).unwrap());
        start.elapsed()
    };
    Box::new(move |count| (0..count).map(&once).sum())
}

fn to_vec<'a, T: DeserializeOwned>(source: impl Fn() -> Result<Object> + 'a) -> Contender<'a> {
    timing(source, |source| {
        let Serde::<Vec<T>>(all) = source.to()?;
        assert!(all.len() >= COUNT);
        Ok(all)
    })
}

fn by_calls(rows: Object) -> Result<Vec<Row>> {
    let mut all = Vec::new();
    while java!(rows.next())? {
        all.push(Row {
            id: java!(rows.getLong(1))?,
            name: java!(rows.getString(2))?,
            grams: java!(rows.getInt(3))?,
            price: java!(rows.getDouble(4))?,
            ripe: java!(rows.getBoolean(5))?,
        });
    }
    Ok(all)
}

fn count(source: Object) -> Result<usize> {
    source
        .to::<Rows<Row>>()?
        .try_fold(0, |count, row| row.map(|row| black_box(row).ripe).map(|_| count + 1))
}

fn main() -> Result<()> {
    // A fixed heap makes resident memory tell what Rust holds.
    let builder = Jvm::builder().option("-Xms1g").option("-Xmx1g").option("-XX:+AlwaysPreTouch");
    let jvm = builder.maven("com.h2database:h2:2.3.232").start()?;
    let sources = jvm.compile(include_str!("Sources.java"))?;
    let database: Object = java!(java::sql::DriverManager::getConnection("jdbc:h2:mem:"))?;
    let query = |sql: &str| java!(database.createStatement().executeQuery(sql) as Object);
    java!(database.createStatement().execute(format!(
        "create table fruit (id bigint, name varchar, grams int, price double precision, ripe boolean) \
           as select x, 'name ' || x, mod(x, 1000), x / 4.0, mod(x, 2) = 0 from system_range(1, {COUNT});
         create table sale (id uuid, price decimal(12, 2), \"DAY\" date, paid timestamp) \
           as select random_uuid(), x / 100.0, dateadd(day, mod(x, 9999), date '2000-01-01'), \
           dateadd(second, x, timestamp '2024-01-01 00:00:00') from system_range(1, {COUNT})"
    ));)?;
    println!(
        "Java {}. Java's median time for {COUNT} rows, and median ratios to it.",
        jvm.version()?
    );
    reading(&sources, &query)?;
    writing(&sources, &query)?;
    scaling(&sources)
}

type Query<'a> = &'a dyn Fn(&str) -> Result<Object>;

fn in_java<'a>(sources: &'a Class, query: Query<'a>) -> Contender<'a> {
    timing(|| query(FRUIT), |rows| sources.call_static::<Object>("read", rows))
}

fn reading(sources: &Class, query: Query<'_>) -> Result<()> {
    let fruit = || query(FRUIT);
    let rivals = vec![
        ("Vec<Row>", Some(3.5), to_vec::<Row>(fruit)),
        ("Rows<Row>", None, timing(fruit, count)),
        ("a call for each cell", None, timing(fruit, by_calls)),
    ];
    compare("read a ResultSet", EFFORT, in_java(sources, query), rivals);

    let records: Object = sources.call_static("read", fruit()?)?;
    let beans: Object = sources.call_static("beans", &records)?;
    let baskets: Object = sources.call_static("baskets", &records)?;
    let rivals = vec![
        ("records", Some(3.5), to_vec::<Row>(|| Ok(records.clone()))),
        ("beans", Some(3.5), to_vec::<Row>(|| Ok(beans.clone()))),
        ("nested", None, to_vec::<Basket>(|| Ok(baskets.clone()))),
        ("one by one", None, timing(|| Ok(&records), Object::to::<Vec<Serde<Row>>>)),
    ];
    compare("read a list", EFFORT, in_java(sources, query), rivals);

    let sales = || query("select * from sale");
    let read_sales = |rows| sources.call_static::<Object>("readSales", rows);
    let records = read_sales(sales()?)?;
    let rivals = vec![
        ("ResultSet", None, to_vec::<Sale>(sales)),
        ("records", None, to_vec::<Sale>(|| Ok(records.clone()))),
    ];
    compare("read times and decimals", EFFORT, timing(sales, read_sales), rivals);
    Ok(())
}

fn writing(sources: &Class, query: Query<'_>) -> Result<()> {
    let (jvm, Serde::<Vec<Row>>(rows)) = (Jvm::shared()?, query(FRUIT)?.to()?);
    let class = |name| sources.loader()?.unwrap().class(name);
    let (record, table) = (class("Sources.Row")?, class("Sources.Table")?);
    let each = |()| rows.iter().try_for_each(|row| record.construct_from(row).map(drop));
    let rivals = vec![
        ("Serde(&rows)", None, timing(|| Ok(()), |()| jvm.object(Serde(&rows)))),
        (
            "construct_from all",
            None,
            timing(|| Ok(()), |()| table.construct_from(&Table { rows: &rows })),
        ),
        ("construct_from each", None, timing(|| Ok(()), each)),
    ];
    compare("write", EFFORT, in_java(sources, query), rivals);
    Ok(())
}

fn scaling(sources: &Class) -> Result<()> {
    let stream = |count: usize| move || sources.call_static::<Object>("generate", count);
    let rivals = vec![("ten times the rows", Some(11.0), timing(stream(10 * COUNT), count))];
    compare("scale", Effort { rounds: 5, ..EFFORT }, timing(stream(COUNT), count), rivals);

    if is_wanted("memory") && cfg!(target_os = "linux") {
        for (index, row) in stream(10_000_000)()?.to::<Rows<Row>>()?.enumerate() {
            black_box(row?);
            if let 999_999 | 9_999_999 = index {
                let status = std::fs::read_to_string("/proc/self/status")?;
                let resident = status.lines().find(|line| line.starts_with("VmRSS")).unwrap();
                println!("memory after {} rows: {resident}", index + 1);
            }
        }
    }
    Ok(())
}
