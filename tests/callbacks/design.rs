//! The API as a newcomer first meets it, in one piece.

use crate::common::support::in_own_process;

#[test]
fn the_tour_of_the_api_runs_as_written() {
    in_own_process(|| tour().unwrap());
}

#[expect(unused_variables, reason = "the tour gets the JVM in both ways")]
#[rustfmt::skip]
fn tour() -> Result<(), Box<dyn std::error::Error>> {
    use jcall::{Class, ErrorKind, Jvm, Method, Null, Object};

    // One JVM per process. `shared` gives the running one, or starts one with defaults.
    let jvm: Jvm = Jvm::builder().class_path("lib/*").option("-Xmx1g").start()?;
    let jvm: Jvm = Jvm::shared()?;

    // By name. Arguments are (), one value, or a tuple of up to 16. The one type parameter is the result.
    let math: Class = jvm.class("java.lang.Math")?;
    let larger: i64 = math.call_static("max", (1, 2i64))?;
    assert_eq!(larger, 2);
    let file: Object = jvm.class("java.io.FileInputStream")?.construct("Cargo.toml")?;

    // A &mut slice goes by reference: what Java writes, Rust sees.
    let mut buf = [0u8; 1024];
    let count: i32 = file.call("read", (&mut buf[..], 0, 1024))?;
    assert!(buf.starts_with(b"[package]"));
    assert_eq!(count, 1024);

    // One overload, pinned by the signature a person would write.
    let read: Method = jvm.class("java.io.InputStream")?.method("read(byte[],int,int)")?;
    let count: i32 = read.call(&file, (&mut buf[..], 0, 1024))?;
    assert_eq!(buf[..count as usize], std::fs::read("Cargo.toml")?[1024..][..count as usize]);
    file.call::<()>("close", ())?;

    let string = jvm.class("java.lang.String")?;
    let text: String = string.method("valueOf(double)")?.call_static(5.0f32)?; // widens
    assert_eq!(text, "5.0");
    let refused = string.method("valueOf(float)")?.call_static::<String>(5.0f64); // would narrow
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::NoMatch);

    // The overload that javac picks for arguments of these types, without calling it.
    let max: Method = math.resolve("max(int, short)")?;
    assert_eq!(max.parameter_types()?, [jvm.class("int")?, jvm.class("int")?]);

    // null, and Java's exceptions.
    let map: Object = jvm.class("java.util.HashMap")?.construct(())?;
    let missing: Option<Object> = map.call("get", Null)?;
    assert!(missing.is_none());
    let error = jvm.class("java.lang.Integer")?.call_static::<i32>("parseInt", "x").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Exception);
    assert_eq!(error.exception().unwrap().class_name(), "java.lang.NumberFormatException");

    // Streams, collections and closures.
    let stream = jvm.class("java.io.FileInputStream")?.construct("Cargo.toml")?;
    let text = std::io::read_to_string(jcall::io::Reader::new(stream)?)?;
    assert_eq!(text, std::fs::read_to_string("Cargo.toml")?);
    let by_length: Object = jvm
        .class("java.util.Comparator")?
        .implement(|a: String, b: String| Ok(a.len() as i32 - b.len() as i32))?;
    let set = jvm.class("java.util.TreeSet")?.construct(&by_length)?;
    set.call::<()>("add", "pear")?;
    let words: Vec<String> = jvm.class("java.util.List")?.call_static("copyOf", &set)?;
    assert_eq!(words, ["pear"]);
    Ok(())
}
