//! Prints a CSV file with its rows and columns swapped, and its checksum.
//!
//! ```sh
//! cargo run -- FILE
//! cargo run              # lists the versions of the Java libraries
//! ```

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(file) = std::env::args_os().nth(1).map(PathBuf::from) else {
        jcall::Jvm::builder().library_versions()?.iter().for_each(|choice| println!("{choice}"));
        return Ok(());
    };
    println!("CRC-32: {:08x}", commons_checksum::crc32(&file)?);
    let rows = commons_csv::parse(&std::fs::read_to_string(file)?)?;
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let fields: Vec<&str> =
            rows.iter().map(|row| row.get(column).map_or("", |it| it)).collect();
        println!("{}", commons_csv::format(&fields)?);
    }
    Ok(())
}
