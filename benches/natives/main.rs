//! Native methods as closures, against raw JNI. Both are in a library that Java loads, since
//! thread-locals cost more there than in a program.

#[path = "../common/mod.rs"]
mod common;

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use common::{Contender, Effort, compare};
use jcall::{Class, Jvm, Result, Spread, Value};

fn built_library() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let name = "measured_natives";
    cargo.args(["build", "--quiet", "--release", "--all-features", "--example", name]);
    assert!(cargo.status()?.success());
    let this = std::env::current_exe()?;
    Ok(this.with_file_name("../examples").join(libloading::library_filename(name)))
}

fn timed<'a>(loops: &'a Class, name: String, text: Option<&'a str>) -> Contender<'a> {
    Box::new(move |count| {
        let text = text.map(|text| Jvm::shared().unwrap().value(text).unwrap());
        let arguments: Vec<Value> = [Value::Long(count as i64)].into_iter().chain(text).collect();
        let start = Instant::now();
        loops.call_static::<()>(&name, Spread(&arguments)).unwrap();
        start.elapsed()
    })
}

fn main() -> Result<()> {
    let jvm = Jvm::builder().option("--enable-native-access=ALL-UNNAMED").start()?;
    let loops = jvm.compile(include_str!("Loops.java"))?;
    loops.call_static::<()>("load", built_library()?.to_str())?;
    let long = "pears and figs ".repeat(70);
    for (row, name, text, target) in [
        ("two ints to an int", "adds", None, 1.2),
        ("a string to an int", "lengths", Some("a ripe pear"), 1.3),
        ("a string to a string", "shouts", Some("a ripe pear"), 1.3),
        ("the same, not ASCII", "shouts", Some("Zoë’s ripe pear"), 1.3),
        ("the same, of 1 KiB", "shouts", Some(&*long), 1.3),
    ] {
        let closure = ("closure", Some(target), timed(&loops, name.into(), text));
        compare(row, Effort::CALLS, timed(&loops, format!("{name}ByHand"), text), vec![closure]);
    }
    Ok(())
}
