//! SQL through H2 over JDBC.

use jcall::{AutoClose, Jvm, Result, java};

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

    let rows: AutoClose = java!(statement.executeQuery("select * from fruit order by name"))?;
    while java!(rows.next())? {
        let name: String = java!(rows.getString("name"))?;
        match java!(rows.getObject("grams") as Option<i32>)? {
            Some(grams) => println!("{name}: {grams} g"),
            None => println!("{name}: not weighed"),
        }
    }
    Ok(())
}
