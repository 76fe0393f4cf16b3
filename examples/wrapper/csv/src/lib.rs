//! Reads and writes CSV through Apache Commons CSV. Its users need a JRE, and see no Java.
#![forbid(unsafe_code)]

use std::io;

use jcall::{Object, java};

mod library {
    jcall::include_library!();
}

/// The fields of each record.
///
/// # Errors
///
/// If a quote is left open, or if there is no Java.
pub fn parse(text: &str) -> io::Result<Vec<Vec<String>>> {
    let records = library::tables::Tables::parse(text).map_err(io::Error::other)?;
    records.iter().map(|record| record.values().map_err(io::Error::other)).collect()
}

/// One record, with quotes where they are needed, and no line break.
///
/// # Errors
///
/// If there is no Java.
pub fn format(fields: &[&str]) -> io::Result<String> {
    let line = || {
        let format: Object = java!(org::apache::commons::csv::CSVFormat::DEFAULT)?;
        java!(format.format(fields))
    };
    line().map_err(io::Error::other)
}
