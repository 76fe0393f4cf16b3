//! Lists the tar.gz on standard input through Commons Compress.
//!
//! ```sh
//! tar cz src | cargo run --example tar
//! ```

use std::time::SystemTime;

use jcall::{AutoClose, Jvm, Object, Result, java};

jcall::import!(org::apache::commons::compress::{archivers::tar::*, compressors::gzip::*});

fn main() -> Result<()> {
    Jvm::builder().maven("org.apache.commons:commons-compress:1.27.1").start()?;
    let input = jcall::io::input_stream(std::io::stdin())?;
    let archive =
        java!(TarArchiveInputStream::new(@GzipCompressorInputStream::new(input)) as AutoClose)?;
    while let Some(entry) = java!(archive.getNextEntry() as Option<Object>)? {
        let modified: SystemTime = java!(entry.getLastModifiedTime().toInstant())?;
        let days = modified.elapsed().unwrap_or_default().as_secs() / (24 * 60 * 60);
        let (size, name) = (java!(entry.getSize() as u64)?, java!(entry.getName() as String)?);
        println!("{size:>8} bytes {days:>5} days old  {name}");
    }
    Ok(())
}
