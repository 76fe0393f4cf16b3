//! Native methods as closures, against raw JNI: in a library that Java loads, and in a program, where
//! thread-locals cost less.

#[path = "../common/mod.rs"]
mod common;
mod library;

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use common::{Contender, Effort, compare};
use jcall::{Class, Jvm, Result, Spread, Value};
use jni::objects::JClass;
use jni::{NativeMethod, jni_str};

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

fn register_here(jvm: &Jvm, loops: &Class) -> Result<()> {
    library::register(loops)?;
    jvm.to_jni()?.attach_current_thread(|env| {
        let class = loops.to_object()?.to_jni(env)?;
        let (class, add) = (env.cast_local::<JClass>(class)?, library::Java_Loops_addByHand as _);
        // SAFETY: the function has the parameters and result of the descriptor.
        Ok(unsafe {
            let method =
                NativeMethod::from_raw_parts(jni_str!("addByHand"), jni_str!("(II)I"), add);
            env.register_native_methods(&class, &[method])
        }?)
    })
}

fn main() -> Result<()> {
    let jvm = Jvm::builder().option("--enable-native-access=ALL-UNNAMED").start()?;
    let loops = jvm.compile(include_str!("Loops.java"))?;
    loops.call_static::<()>("load", built_library()?.to_str())?;
    let here = jvm.compile(include_str!("Loops.java"))?;
    register_here(&jvm, &here)?;
    let long = "pears and figs ".repeat(70);
    for (row, loops, name, text, target) in [
        ("two ints to an int", &loops, "adds", None, 1.2),
        ("the same, in a program", &here, "adds", None, 1.2),
        ("a string to an int", &loops, "lengths", Some("a ripe pear"), 1.3),
        ("a string to a string", &loops, "shouts", Some("a ripe pear"), 1.3),
        ("the same, not ASCII", &loops, "shouts", Some("Zoë’s ripe pear"), 1.3),
        ("the same, of 1 KiB", &loops, "shouts", Some(&*long), 1.3),
    ] {
        let closure = ("closure", Some(target), timed(loops, name.into(), text));
        compare(row, Effort::CALLS, timed(loops, format!("{name}ByHand"), text), vec![closure]);
    }
    Ok(())
}
