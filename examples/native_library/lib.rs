//! A Rust library that Java loads, and whose closures are the native methods of `Words`.
//!
//! ```sh
//! cargo build --example native_library
//! java examples/native_library/Words.java target/debug/examples/libnative_library.so
//! ```

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Mutex;

use jcall::{External, List, Object, Result, This, closure, java};

type Counts = Mutex<HashMap<String, i32>>;

jcall::on_load!(|jvm| {
    jvm.class("Words")?
        .natives()
        .method("newCounts", || Ok(External::new(Counts::default())))
        .method("add", add)
        .method("read", |file: PathBuf| {
            let text = std::fs::read_to_string(file)?;
            Ok(List(text.split_whitespace().map(String::from).collect::<Vec<_>>()))
        })
        .method("sortByLength", |words: Object| {
            java!(words.sort(closure(|a: String, b: String| Ok(a.len().cmp(&b.len()) as i32)));)
        })
        .register()
});

fn add(this: This, word: String) -> Result<i32> {
    let counts: External<Counts> = this.get("counts")?;
    Ok(*counts.lock().unwrap().entry(word).and_modify(|count| *count += 1).or_insert(1))
}
