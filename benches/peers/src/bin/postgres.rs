//! A million rows from PostgreSQL, through JDBC and through the postgres crate:
//! `.ci/postgres cargo run --release --manifest-path benches/peers/Cargo.toml --features postgres --bin postgres`.

#[path = "../../../common/mod.rs"]
mod common;

use common::{Effort, compare, repeating};
use jcall::{AutoClose, Jvm, Object, Rows, Serde, java};

const QUERY: &str = "select * from fruit";

#[derive(Debug, PartialEq, serde::Deserialize)]
struct Row {
    id: i64,
    name: String,
    grams: i32,
    price: f64,
    ripe: bool,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::var("JCALL_TEST_POSTGRES").expect("run this through .ci/postgres");
    let mut client = postgres::Client::connect(&url["jdbc:".len()..], postgres::NoTls)?;
    client.batch_execute(
        "create table fruit as select x::bigint id, 'name ' || x as name, x % 1000 grams, \
         x / 4.0::float8 price, x % 2 = 0 ripe from generate_series(1, 1000000) x",
    )?;
    client.batch_execute("vacuum fruit")?;
    let mut native = || -> Vec<Row> {
        let row = |it: &postgres::Row| Row {
            id: it.get(0),
            name: it.get(1),
            grams: it.get(2),
            price: it.get(3),
            ripe: it.get(4),
        };
        client.query(QUERY, &[]).unwrap().iter().map(row).collect()
    };

    let jvm = Jvm::builder().maven("org.postgresql:postgresql:42.7.4").start()?;
    let connect = |url: String| java!(java::sql::DriverManager::getConnection(url) as AutoClose);
    let (plain, tuned) = (connect(url.clone())?, connect(url + "&prepareThreshold=-1")?);
    java!(tuned.setAutoCommit(false);)?;
    let whole = || java!(plain.createStatement().executeQuery(QUERY) as Serde<Vec<Row>>).unwrap().0;
    let streamed = || -> jcall::Result<Vec<Row>> {
        let statement: Object = java!(tuned.prepareStatement(QUERY))?;
        java!(statement.setFetchSize(10_000);)?;
        java!(statement.executeQuery() as Rows<Row>)?.collect()
    };
    assert!(native() == whole() && native() == streamed()?);

    println!("Java {}. The postgres crate's median time, and median ratios to it.", jvm.version()?);
    let rivals = vec![
        ("as the driver comes", Some(1.5), repeating(whole)),
        ("streamed in binary", Some(1.5), repeating(|| streamed().unwrap())),
    ];
    compare("a million rows", Effort::runs(9), repeating(native), rivals);
    Ok(())
}
