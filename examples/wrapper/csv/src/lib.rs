//! Reads and writes CSV through Apache Commons CSV. Its users need a JRE, and see no Java.
#![forbid(unsafe_code)]

use std::io;

use library::org::apache::commons::csv::CSVFormat;
use library::tables::Tables;

mod library {
    jcall::include_library!();
}

/// The fields of each record.
///
/// # Errors
///
/// If a quote is left open, or if there is no Java.
pub fn parse(text: &str) -> io::Result<Vec<Vec<String>>> {
    let records = Tables::parse(text).map_err(io::Error::other)?;
    records
        .into_iter()
        .map(|record| record?.values())
        .collect::<Result<_, _>>()
        .map_err(io::Error::other)
}

/// One record, with quotes where they are needed, and no line break.
///
/// # Errors
///
/// If there is no Java.
pub fn format(fields: &[&str]) -> io::Result<String> {
    CSVFormat::DEFAULT().and_then(|format| format.format(fields)).map_err(io::Error::other)
}
