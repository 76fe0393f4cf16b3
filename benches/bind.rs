//! What typed bindings cost: in a call, against a call by name, and in a debug build.
//!
//!     cargo bench --bench bind -- call
//!     cargo bench --bench bind -- build

#[path = "../examples/bindings/bindings.rs"]
mod bindings;
mod common;

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use bindings::java::lang::StringBuilder;
use bindings::java::time::{DayOfWeek, LocalDate};
use bindings::java::util::{HashMap, List};
use common::{Contender, Effort, compare, is_wanted, repeating};
use jcall::bind::Generator;
use jcall::{Jvm, Nullable, Object, Result};

/// Among the largest of the classes that programs use. Their nested classes come on top.
const FIFTY_CLASSES: [(&str, &str); 8] = [
    ("java.io", "BufferedReader File InputStream OutputStream PrintStream"),
    ("java.lang", "Character Class Double Integer Long Math String StringBuilder System Thread"),
    ("java.math", "BigDecimal BigInteger"),
    ("java.nio", "ByteBuffer file.Files file.Path"),
    ("java.net", "URI URL"),
    ("java.time", "Duration Instant LocalDate LocalDateTime LocalTime Period ZoneId ZonedDateTime"),
    (
        "java.util",
        "ArrayList Arrays Collections HashMap HashSet List Locale Map Objects Optional Set TreeMap UUID",
    ),
    (
        "java.util",
        "concurrent.CompletableFuture concurrent.ConcurrentHashMap regex.Matcher regex.Pattern \
         stream.Collectors stream.IntStream stream.Stream",
    ),
];

fn main() -> Result<()> {
    calls()?;
    if is_wanted("build") { builds() } else { Ok(()) }
}

fn calls() -> Result<()> {
    fn row(name: &str, by_name: Contender<'_>, bound: Contender<'_>) {
        compare(
            &format!("call {name}"),
            Effort::CALLS,
            by_name,
            vec![("bound", Some(1.05), bound)],
        );
    }
    let jvm = Jvm::shared()?;
    let (dates, weekdays) = (jvm.class("java.time.LocalDate")?, jvm.class("java.time.DayOfWeek")?);
    let (date, map, text) = (
        LocalDate::of(2024, 2, 28)?,
        HashMap::<String, String>::new()?,
        StringBuilder::new_1("pear")?,
    );
    let (plain_date, plain_map, plain_text): (Object, Object, Object) = (
        dates.call_static("of", (2024, 2, 28))?,
        jvm.class("java.util.HashMap")?.construct(())?,
        jvm.class("StringBuilder")?.construct("pear")?,
    );

    map.put("pear", "ripe").nullable()?;
    plain_map.call::<()>("put", ("pear", "ripe"))?;
    let days = List::of_1(&date)?;
    let plain_days: Object = jvm.class("java.util.List")?.call_static("of", &plain_date)?;

    println!("{:<30}{:>10}", "", "by name");
    row(
        "giving an int",
        repeating(|| plain_date.call::<i32>("getYear", ()).unwrap()),
        repeating(|| date.get_year().unwrap()),
    );
    row(
        "static",
        repeating(|| dates.call_static::<Object>("ofEpochDay", black_box(9)).unwrap()),
        repeating(|| LocalDate::of_epoch_day(black_box(9)).unwrap()),
    );
    row(
        "taking an object",
        repeating(|| plain_date.call::<bool>("isAfter", &plain_date).unwrap()),
        repeating(|| date.is_after(&date).unwrap()),
    );
    row(
        "giving a string",
        repeating(|| plain_text.call::<String>("substring", 1).unwrap()),
        repeating(|| text.substring(1).unwrap()),
    );
    row(
        "giving its receiver",
        repeating(|| plain_text.call::<Object>("reverse", ()).unwrap()),
        repeating(|| text.reverse().unwrap()),
    );
    row(
        "giving null",
        repeating(|| plain_map.call::<Option<String>>("get", "absent").unwrap()),
        repeating(|| map.get("absent").nullable().unwrap()),
    );
    row(
        "taking elements",
        repeating(|| plain_map.call::<String>("replace", ("pear", "ripe")).unwrap()),
        repeating(|| map.replace("pear", "ripe").unwrap()),
    );
    row(
        "giving an element",
        repeating(|| plain_days.call::<Object>("get", 0).unwrap()),
        repeating(|| days.get(0).unwrap()),
    );
    row(
        "giving an interface",
        repeating(|| plain_map.call::<Object>("keySet", ()).unwrap()),
        repeating(|| map.key_set().unwrap()),
    );
    row(
        "chain of three",
        repeating(|| {
            let first: Object = dates.call_static("of", (2024, 2, 28)).unwrap();
            first.call::<Object>("plusDays", 1).unwrap().call::<i32>("getDayOfMonth", ()).unwrap()
        }),
        repeating(|| {
            LocalDate::of(2024, 2, 28).unwrap().plus_days(1).unwrap().get_day_of_month().unwrap()
        }),
    );
    row(
        "on an enum constant",
        repeating(|| {
            weekdays.get_static::<Object>("MONDAY").unwrap().call::<i32>("getValue", ()).unwrap()
        }),
        repeating(|| DayOfWeek::MONDAY().unwrap().get_value().unwrap()),
    );
    Ok(())
}

/// Builds a crate from nothing but its built dependencies, in three forms that take turns.
fn builds() -> Result<()> {
    const ROUNDS: usize = 3;
    const CALL: &str = "fn main() { bindings::java::time::LocalDate::of(2024, 2, 28).unwrap(); }";
    let classes: Vec<String> = (FIFTY_CLASSES.iter())
        .flat_map(|(package, names)| names.split(' ').map(move |name| format!("{package}.{name}")))
        .collect();
    assert_eq!(classes.len(), 50);
    let generate = format!(
        r#"let source = jcall::bind::Generator::new({classes:?}).edition(2).generate().unwrap().source;
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/bindings.rs", source).unwrap();"#
    );
    let forms = [
        ("without bindings", "", r#"fn main() { jcall::Jvm::shared().unwrap(); }"#.to_owned()),
        ("from a file", "", format!("mod bindings; {CALL}")),
        (
            "from build.rs",
            &generate,
            format!(
                r#"mod bindings {{ include!(concat!(env!("OUT_DIR"), "/bindings.rs")); }} {CALL}"#
            ),
        ),
    ];

    let (root, user) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("bind"));
    let jcall =
        format!(r#"jcall = {{ path = {root:?}, default-features = false, features = ["bind"] }}"#);
    let package = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
    fs::create_dir_all(user.join("src"))?;
    fs::write(
        user.join("Cargo.toml"),
        format!("{package}\n[dependencies]\n{jcall}\n[build-dependencies]\n{jcall}"),
    )?;
    fs::copy(Path::new(root).join("Cargo.lock"), user.join("Cargo.lock"))?;
    fs::write(
        user.join("src/bindings.rs"),
        Generator::new(&classes).edition(2).generate()?.source,
    )?;

    let cargo = |words: &[&str]| {
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        assert!(
            cargo
                .args(words)
                .args(["--quiet", "--offline"])
                .current_dir(&user)
                .status()
                .unwrap()
                .success()
        );
        start.elapsed().as_secs_f64()
    };
    let mut fastest = [f64::INFINITY; 3];
    // The first round builds the dependencies too.
    for _ in 0..=ROUNDS {
        for ((_, script, main), fastest) in forms.iter().zip(&mut fastest) {
            fs::write(user.join("build.rs"), format!("fn main() {{ {script} }}"))?;
            fs::write(user.join("src/main.rs"), main)?;
            cargo(&["clean", "--package", "user"]);
            *fastest = fastest.min(cargo(&["build"]));
        }
    }
    println!("{:<30}{:>8.1} s", "build without bindings", fastest[0]);
    for ((name, ..), seconds) in forms.iter().zip(fastest).skip(1) {
        let added = seconds - fastest[0];
        let verdict = if added < 5.0 { "" } else { " MISSES 5 s" };
        println!("{:<30}{added:>+8.1} s{verdict}", format!("build 50 classes {name}"));
    }
    Ok(())
}
