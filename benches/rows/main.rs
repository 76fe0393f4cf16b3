//! Rows and objects in bulk, against Java reading H2's `ResultSet` into records. It needs Maven.

#![allow(dead_code, reason = "the rows are made to be timed, and never read")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../calls/floor.rs"]
#[macro_use]
mod floor;
#[path = "../calls/expert.rs"]
mod expert;

use std::hint::black_box;
use std::time::{Duration, Instant};

use common::{Contender, Effort, compare, is_wanted};
use floor::{Raw, int};
use jcall::{Class, Jvm, Object, Result, Rows, Serde, java};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const COUNT: usize = 200_000;
const EFFORT: Effort = Effort { warm_up: Duration::from_millis(700), ..Effort::runs(15) };
const FRUIT: &str = "select * from fruit";
const REVERSED: &str = "select ripe, price, grams, name, id from fruit";
const ACCENTED: &str = "select id, 'Zoë ' || id, grams, price, ripe from fruit";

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

#[derive(Deserialize)]
struct Flattened {
    id: i64,
    #[serde(flatten)]
    rest: Weight,
}

#[derive(Deserialize)]
struct Weight {
    name: String,
    grams: i32,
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

/// What an expert writes: one JNI call for each cell, with cached ids and local references.
fn by_jni(jvm: &Jvm) -> Result<impl Fn(Object) -> Result<Vec<Row>>> {
    let raw = Raw::of_this_thread(&jvm.property("java.home")?.unwrap());
    let method = |name, descriptor| raw.method(c"java/sql/ResultSet", name, descriptor);
    let (next, long) = (method(c"next", c"()Z"), method(c"getLong", c"(I)J"));
    let (text, whole) =
        (method(c"getString", c"(I)Ljava/lang/String;"), method(c"getInt", c"(I)I"));
    let (double, boolean) = (method(c"getDouble", c"(I)D"), method(c"getBoolean", c"(I)Z"));
    Ok(move |rows: Object| {
        let (rows, mut all) = (raw.import(jvm, &rows), Vec::new());
        while raw.call_boolean(rows.raw(), next, &[]) {
            all.push(Row {
                id: raw.call_long(rows.raw(), long, &[int(1)]),
                name: raw.text(raw.call_local(rows.raw(), text, &[int(2)])).unwrap(),
                grams: raw.call_int(rows.raw(), whole, &[int(3)]),
                price: raw.call_double(rows.raw(), double, &[int(4)]),
                ripe: raw.call_boolean(rows.raw(), boolean, &[int(5)]),
            });
        }
        Ok(all)
    })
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
    let (jvm, fruit) = (Jvm::shared()?, || query(FRUIT));
    let rivals = vec![
        ("Vec<Row>", Some(3.5), to_vec::<Row>(fruit)),
        ("Rows<Row>", None, timing(fruit, count)),
        ("a call for each cell", None, timing(fruit, by_calls)),
        ("JNI", None, timing(fruit, by_jni(&jvm)?)),
    ];
    compare("read a ResultSet", EFFORT, in_java(sources, query), rivals);

    let records: Object = sources.call_static("read", fruit()?)?;
    let beans: Object = sources.call_static("beans", &records)?;
    let baskets: Object = sources.call_static("baskets", &records)?;
    let rivals = vec![
        ("ResultSet", None, to_vec::<Row>(fruit)),
        ("records", None, to_vec::<Row>(|| Ok(records.clone()))),
        ("beans", None, to_vec::<Row>(|| Ok(beans.clone()))),
    ];
    compare("read, against JNI", EFFORT, timing(fruit, by_jni(&jvm)?), rivals);

    let rivals = vec![
        ("records", Some(3.5), to_vec::<Row>(|| Ok(records.clone()))),
        ("beans", Some(3.5), to_vec::<Row>(|| Ok(beans.clone()))),
    ];
    compare("read a list", EFFORT, in_java(sources, query), rivals);

    let maps = jvm.object(Serde(records.to::<Serde<Vec<Row>>>()?.0))?;
    let accented: Object = sources.call_static("read", query(ACCENTED)?)?;
    let rivals = vec![
        ("nested", None, to_vec::<Basket>(|| Ok(baskets.clone()))),
        ("columns out of order", None, to_vec::<Row>(|| query(REVERSED))),
        ("not ASCII", None, to_vec::<Row>(|| Ok(accented.clone()))),
        ("maps", None, to_vec::<Row>(|| Ok(maps.clone()))),
        ("flatten", None, to_vec::<Flattened>(|| Ok(records.clone()))),
        ("one by one", None, timing(|| Ok(&records), Object::to::<Vec<Serde<Row>>>)),
    ];
    compare("read other shapes", EFFORT, in_java(sources, query), rivals);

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
        let lazy: Object = java!(java::sql::DriverManager::getConnection(
            "jdbc:h2:mem:;LAZY_QUERY_EXECUTION=TRUE"
        ))?;
        let sql = "select x id, 'name ' || x name, 1 grams, 0.5e0 price, true ripe from system_range(1, 10000000)";
        for (index, row) in
            java!(lazy.createStatement().executeQuery(sql) as Rows<Row>)?.enumerate()
        {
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
