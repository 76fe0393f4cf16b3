//! SQL through H2 over JDBC.

use jcall::{AutoClose, Jvm, Result, Rows, java};

#[derive(serde::Deserialize)]
struct Fruit {
    name: String,
    grams: Option<i32>,
}

fn main() -> Result<()> {
    Jvm::builder().maven("com.h2database:h2:2.3.232").start()?;
    let database: AutoClose = java!(java::sql::DriverManager::getConnection("jdbc:h2:mem:"))?;
    let statement: AutoClose = java!(database.createStatement())?;
    java!(statement.execute("create table fruit (name varchar, grams int)");)?;

    let insert: AutoClose = java!(database.prepareStatement("insert into fruit values (?, ?)"))?;
    for (name, grams) in [("pear", Some(180)), ("fig", Some(50)), ("quince", None)] {
        java! {
            insert.setString(1, name);
            insert.setObject(2, grams);
            insert.executeUpdate();
        }?;
    }

    for fruit in java!(statement.executeQuery("select * from fruit order by name") as Rows<Fruit>)?
    {
        let Fruit { name, grams } = fruit?;
        match grams {
            Some(grams) => println!("{name}: {grams} g"),
            None => println!("{name}: not weighed"),
        }
    }
    Ok(())
}
