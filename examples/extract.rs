//! Extracts the text of files through Tika, each within so many seconds, and shows Tika's logs
//! through `tracing`.
//!
//! ```sh
//! cargo run --example extract --features log -- 30 report.pdf README.md
//! ```

use std::path::PathBuf;
use std::time::Duration;

use jcall::{Jvm, Object, java, task};
use tracing::Level;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let seconds = arguments.next().ok_or("usage: extract SECONDS FILE...")?;
    let limit = Duration::from_secs(seconds.parse()?);

    tracing_subscriber::fmt().with_max_level(Level::DEBUG).with_writer(std::io::stderr).init();
    Jvm::builder()
        .maven("org.apache.tika:tika-core:3.2.3")
        .maven("org.apache.tika:tika-parser-html-module:3.2.3")
        .maven("org.apache.tika:tika-parser-pdf-module:3.2.3")
        .maven("org.apache.tika:tika-parser-text-module:3.2.3")
        .forward_logs()
        .start()?;
    let tika: Object = task::blocking(|| java!(org::apache::tika::Tika::new())).await?;

    // Each starts at once, on a thread of its own.
    let start = |path: PathBuf| {
        let (tika, name) = (tika.clone(), path.display().to_string());
        let extract = move || {
            // A read from a channel ends when it is interrupted, and one from a stream may not.
            let channel = java!(java::nio::channels::FileChannel::open(path) as Object)?;
            let input = java!(java::nio::channels::Channels::newInputStream(channel) as Object)?;
            java!(tika.parseToString(input) as String)
        };
        (name, task::blocking(move || task::timeout(limit, extract)))
    };
    for (name, text) in arguments.map(PathBuf::from).map(start).collect::<Vec<_>>() {
        match text.await {
            Ok(text) => println!("{}", text.trim()),
            Err(error) => tracing::error!("{name}: {error}"),
        }
    }
    Ok(())
}
