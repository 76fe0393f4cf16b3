//! Counts the lines of each file in a zip, which Commons Compress reads from a Rust `File`.
//!
//! ```sh
//! cargo run --example zip -- FILE.zip
//! ```

use std::fs::File;
use std::io::BufRead;

use jcall::{AutoClose, Jvm, Object, Result, io, java};

fn main() -> Result<()> {
    let jvm = Jvm::builder().maven("org.apache.commons:commons-compress:1.27.1").start()?;
    let zip_file = jvm.class("org.apache.commons.compress.archivers.zip.ZipFile")?;

    let source = io::channel(File::open(std::env::args_os().nth(1).unwrap_or_default())?)?;
    let zip = java!(zip_file.builder().setSeekableByteChannel(source).get() as AutoClose)?;
    for entry in java!(zip.getEntries() as Vec<Object>)? {
        let mut lines = java!(zip.getInputStream(&entry) as io::Reader)?.split(b'\n');
        let count = lines.try_fold(0, |count, line| line.map(|_| count + 1))?;
        println!("{}: {count} lines", java!(entry.getName() as String)?);
    }
    Ok(())
}
