//! Prints a file's SHA-256 as `sha256sum` does, with Java doing the reading and the hashing.
//!
//!     cargo run --example sha256 -- FILE

use std::process::ExitCode;

use jcall::{Jvm, Object, java};

jcall::import!(java::{io::FileInputStream, security::MessageDigest});

fn sha256(path: &str) -> jcall::Result<Vec<u8>> {
    // Each call copies the slice into a new Java array. A small heap has those collected early.
    Jvm::builder().option("-Xmx16m").start()?;
    let digest: Object = java!(MessageDigest::getInstance("SHA-256"))?;
    let file = java!(FileInputStream::new(path))?.auto_close()?;

    let mut buffer = [0u8; 64 * 1024];
    let room = buffer.len();
    // `read` fills the Rust buffer, and returns -1 at the end of the file.
    while let Ok(count) = usize::try_from(java!(file.read(&mut buffer, 0, room) as i32)?) {
        java!(digest.update(&buffer[..count]);)?;
    }
    java!(digest.digest())
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.into_string()).collect();
    let [Ok(path)] = &words[..] else {
        eprintln!("usage: sha256 FILE (one path, in Unicode)");
        return ExitCode::from(2);
    };
    match sha256(path) {
        Ok(bytes) => {
            let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            println!("{hex}  {path}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("sha256: {error}");
            ExitCode::FAILURE
        }
    }
}
