//! Call strings and the command: start-up, the cost of a statement, growth with size, and memory.

mod common;

use std::fmt::Write as _;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use common::{Effort, compare, is_wanted, repeating};
use jcall::script::{AllowList, Script, Session};
use jcall::{Class, ErrorKind, Jvm, Result, Value};

const JCALL: &str = env!("CARGO_BIN_EXE_jcall");

/// The lines of a long script, in turn. Each `{}` becomes the line's number, so no two are alike.
const LINES: [&str; 4] = [
    "var text = \"line {}\"",
    "Math.max({}, text.length())",
    "new StringBuilder(text).reverse()",
    "java.util.Arrays.copyOf(new int[] {1, {}}, 3)",
];

fn main() -> Result<()> {
    let (jvm, folder) = (Jvm::shared()?, tempfile::tempdir()?);
    let tools = PathBuf::from(jvm.property("java.home")?.unwrap_or_default()).join("bin");
    start_up(&tools, folder.path())?;
    statement(&jvm)?;
    growth(&jvm)?;
    refusals();
    long_scripts(folder.path())
}

fn succeed(command: &mut Command) {
    assert!(command.stdout(Stdio::null()).status().unwrap().success(), "{command:?}");
}

fn start_up(tools: &Path, folder: &Path) -> Result<()> {
    const ROW: &str = "start-up / java Empty";
    if !is_wanted(ROW) {
        return Ok(());
    }
    std::fs::write(
        folder.join("Empty.java"),
        "class Empty { public static void main(String[] none) {} }",
    )?;
    succeed(Command::new(tools.join("javac")).arg("Empty.java").current_dir(folder));
    let java = || succeed(Command::new(tools.join("java")).arg("Empty").current_dir(folder));
    let jcall =
        || succeed(Command::new(JCALL).args(["eval", "Math.max(1, 2)"]).current_dir(folder));
    compare(
        ROW,
        Effort::runs(41),
        repeating(java),
        vec![("jcall eval", Some(2.0), repeating(jcall))],
    );
    Ok(())
}

fn statement(jvm: &Jvm) -> Result<()> {
    const TEXT: &str = "Math.max(1, 2)";
    let (math, script) = (jvm.class("Math")?, Script::parse(TEXT)?);
    let (mut once, mut each_time) = (Session::new(jvm), Session::new(jvm));
    let (operators, mut computing) = (Script::parse("n > 0 ? n * 2 + 1 : -n")?, Session::new(jvm));
    computing.bind("n", 20)?;
    let mut guarded = Session::new(jvm).allow_only(AllowList::new(["Math"])?);
    compare(
        "statement / call_static",
        Effort::CALLS,
        repeating(|| math.call_static::<i32>("max", (1, 2)).unwrap()),
        vec![
            ("parsed once", None, repeating(|| once.run::<i32>(&script).unwrap())),
            ("with an allow-list", None, repeating(|| guarded.run::<i32>(&script).unwrap())),
            ("five operators", None, repeating(|| computing.run::<i32>(&operators).unwrap())),
            ("from text", None, repeating(|| each_time.eval::<i32>(TEXT).unwrap())),
        ],
    );
    Ok(())
}

/// Times `work` on a text of `count` parts, and on one of ten times as many.
fn tenfold<T>(row: &str, count: usize, text: impl Fn(usize) -> String, work: impl Fn(&str) -> T) {
    let (small, large) = (text(count), text(count * 10));
    let effort = Effort { rounds: 15, ..Effort::CALLS };
    let rivals = vec![("ten times the input", Some(15.0), repeating(|| work(&large)))];
    compare(&format!("growth: {row}"), effort, repeating(|| work(&small)), rivals);
}

fn growth(jvm: &Jvm) -> Result<()> {
    let eval = |text: &str| Session::new(jvm).eval::<Value>(text).unwrap();
    tenfold("chain", 10_000, |count| format!("\"a\"{}", ".trim()".repeat(count)), eval);
    tenfold("operators", 10_000, |count| format!("1{}", " + 2 * 3".repeat(count)), eval);
    tenfold("joined text", 10_000, |count| format!("\"\"{}", " + 123".repeat(count)), eval);
    tenfold("open lines", 10_000, |count| format!("new int[] {{{}}}", "\n1,".repeat(count)), eval);
    tenfold("initializer", 10_000, |count| format!("new long[] {{{}}}", "1, ".repeat(count)), eval);
    tenfold("arguments", 400, |count| format!("java.util.List.of({}0)", "1, ".repeat(count)), eval);
    tenfold("string", 10_000, |count| format!("\"{}\"", r"a\n\u00e9".repeat(count)), eval);
    tenfold(
        "nesting",
        25,
        |count| format!("{}1{}", "Math.abs(".repeat(count), ")".repeat(count)),
        eval,
    );
    tenfold(
        "variables",
        10_000,
        |count| (0..count).map(|n| format!("var v{n} = {n}\n")).collect(),
        eval,
    );

    let patterns = |count| (0..count).map(|n| format!("com.example.C{n}#run\n")).collect();
    tenfold("patterns", 1_000, patterns, |text| AllowList::new(text.lines()).unwrap());

    let list: Class = jvm.class("java.util.ArrayList")?;
    let signature =
        |count| format!("addAll(Collection<{}String{}>)", "List<".repeat(count), ">".repeat(count));
    tenfold("signature", 1_000, signature, |text| list.method(text).unwrap());
    Ok(())
}

fn refusals() {
    let largest = format!("f({}0)", "1,".repeat((1 << 19) - 2));
    let (too_long, too_deep) = ("1".repeat(64 << 20), "(".repeat(1 << 20));
    let refuse = |text: &str| {
        assert_eq!(Script::read(text.as_bytes()).unwrap_err().kind(), ErrorKind::Limit)
    };
    compare(
        "refusal / reading 1 MiB",
        Effort::runs(9),
        repeating(|| Script::read(largest.as_bytes()).unwrap()),
        vec![
            ("64 MiB line", Some(1.0), repeating(|| refuse(&too_long))),
            ("a million deep", Some(1.0), repeating(|| refuse(&too_deep))),
        ],
    );
}

/// The script's last line reads the process's own peak memory, which only Linux shows this way.
fn long_scripts(folder: &Path) -> Result<()> {
    for (row, count) in [
        ("run: 100,000 lines", 100_000),
        ("run: 1,000,000 lines", 1_000_000),
        ("run: 3,000,000 lines", 3_000_000),
    ] {
        if !is_wanted(row) || !cfg!(target_os = "linux") {
            continue;
        }
        let (mut text, file) = (String::new(), folder.join("long.txt"));
        for (number, line) in LINES.iter().cycle().take(count).enumerate() {
            let _ = writeln!(text, "{}", line.replace("{}", &number.to_string()));
        }
        std::fs::write(
            &file,
            text + r#"java.nio.file.Files.readString(java.nio.file.Path.of("/proc/self/status"))"#,
        )?;
        let start = Instant::now();
        let mut child = Command::new(JCALL).arg("run").arg(&file).stdout(Stdio::piped()).spawn()?;
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        let peaks: Vec<String> =
            lines.filter_map(|line| Some(line.strip_prefix("VmHWM:")?.trim().to_owned())).collect();
        assert!(child.wait()?.success());
        println!("{row:<30}{:>8.2} s  peak memory {}", start.elapsed().as_secs_f64(), peaks[0]);
    }
    Ok(())
}
