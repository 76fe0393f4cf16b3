//! Random overloads and random calls, each written in Java and in Rust.
//!
//! A call that javac accepts must compile in Rust with javac's result type, and run the same method.
//! One that javac refuses must be refused by rustc or at the call. `JCALL_AGREEMENT_SEED` and
//! `JCALL_BIND_COUNT` choose other calls, or more.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::common::child::succeeded;
use crate::common::quick;
use crate::support::{Program, generate};

/// `Far` and `Mixin` get no bindings, so their objects are an `Object` in Rust.
const HIERARCHY: &str = "public interface Face {} public interface Mixin {} public static class Top {} \
    public static class Mid extends Top implements Face {} \
    public static class Low extends Mid implements Mixin {} public static class Far extends Low {}";
const BOUND: [&str; 7] = ["Face", "Top", "Mid", "Low", "Pool", "Base", "Derived"];

const PARAMETERS: [&str; 25] = [
    "boolean",
    "byte",
    "short",
    "char",
    "int",
    "long",
    "float",
    "double",
    "Integer",
    "Long",
    "Number",
    "Object",
    "String",
    "CharSequence",
    "Face",
    "Mixin",
    "Top",
    "Mid",
    "Low",
    "char[]",
    "int[]",
    "Object[]",
    "Top[]",
    "String[]",
    "java.util.Collection",
];

/// The Java type, a Java value of it, and the Rust type.
const RESULTS: [(&str, &str, &str); 5] = [
    ("int", "1", "i32"),
    ("long", "1", "i64"),
    ("String", "\"\"", "String"),
    ("Mid", "new Low()", "Test_Mid"),
    ("Object", "1", "jcall::Object"),
];

/// In Java, in Rust, and some parameters that it fits.
const LITERALS: [(&str, &str, &str); 15] = [
    ("true", "true", "boolean Object"),
    ("(byte) 1", "1u8", "byte short int Number"),
    ("(short) 1", "1i16", "short int float"),
    ("'a'", "'a'", "char int long Object"),
    ("1", "1", "int long double Integer Number Object"),
    ("1L", "1i64", "long float Long Number"),
    ("1f", "1f32", "float double Number"),
    ("1.0", "1.0", "double Object"),
    ("Integer.valueOf(1)", "Some(1)", "Integer Number int long"),
    ("\"a\"", "\"a\"", "String CharSequence Object"),
    ("null", "jcall::Null", "String Top Face Object[] Integer"),
    ("(Mid) null", "None::<Test_Mid>", "Mid Top Face"),
    ("new int[] {1}", "&mut [1]", "int[] Object"),
    ("new String[] {\"a\"}", "[\"a\"]", "String[] Object[] Object"),
    ("(java.util.List) java.util.List.of()", "jcall::List([1])", "java.util.Collection Object"),
];

/// Results of methods of `Pool`: the declared type, a value of a narrower class, and what it fits.
const RETURNED: [(&str, &str, &str); 14] = [
    ("Object", "new char[] {'a'}", "Object char[]"),
    ("Object", "\"a\"", "Object String"),
    ("Object", "new Low()", "Object Mid"),
    ("Number", "1", "Number Object Integer"),
    ("Integer", "1", "Integer int long Object"),
    ("CharSequence", "\"a\"", "CharSequence Object String"),
    ("Face", "new Low()", "Face Object Mid"),
    ("Mixin", "new Far()", "Mixin Object Low"),
    ("Top", "new Far()", "Top Object Mid"),
    ("Mid", "new Low()", "Mid Top Face Low"),
    ("Low", "new Far()", "Low Mid Top Face Mixin"),
    ("Far", "new Far()", "Low Mid Top Face Mixin"),
    ("Mid[]", "new Low[] {new Low()}", "Top[] Object[] Object"),
    ("char[]", "new char[] {'a'}", "char[] Object"),
];

const RECEIVERS: [(&str, &str); 5] = [
    ("Pool.base().", "Test_Pool::base()?."),
    ("Pool.derived().", "Test_Pool::derived()?."),
    ("((Base) Pool.derived()).", "Test_Base::from(Test_Pool::derived()?)."),
    ("Base.", "Test_Base::"),
    ("Derived.", "Test_Derived::"),
];

struct Overload {
    name: usize,
    parameters: Vec<&'static str>,
    is_varargs: bool,
    is_static: bool,
    is_derived: bool,
    result: usize,
}

struct Call {
    java: String,
    rust: String,
}

fn draw_overloads(random: &mut Rng, names: usize) -> Vec<Overload> {
    let (mut overloads, mut signatures) = (Vec::new(), BTreeSet::new());
    for name in 0..names {
        let (count, is_static, result) = (random.usize(1..=2), random.bool(), random.usize(..5));
        let mixes_results = random.bool();
        for _ in 0..random.usize(1..=6) {
            let count = if random.u8(..4) == 0 { random.usize(1..=3) } else { count };
            let parameters: Vec<_> =
                (0..count).map(|_| random.choice(PARAMETERS).unwrap()).collect();
            let is_varargs = random.u8(..5) == 0;
            let erased = parameters.join(",") + if is_varargs { "[]" } else { "" };
            if signatures.insert((name, erased)) {
                overloads.push(Overload {
                    name,
                    parameters,
                    is_varargs,
                    is_static: is_static != (random.u8(..6) == 0),
                    is_derived: random.u8(..4) == 0,
                    result: if mixes_results { random.usize(..5) } else { result },
                });
            }
        }
    }
    overloads
}

/// A call that is aimed at one overload, and often lands elsewhere.
fn draw_call(random: &mut Rng, overloads: &[Overload]) -> Call {
    let literals = LITERALS.iter().map(|&(java, rust, fits)| (java.into(), rust.into(), fits));
    let returned = (RETURNED.iter().enumerate()).map(|(index, (.., fits))| {
        (format!("Pool.v{index}()"), format!("Test_Pool::v{index}()?"), *fits)
    });
    let values: Vec<(String, String, &str)> = literals.chain(returned).collect();

    let aim = random.choice(overloads).unwrap();
    let mut parameters = aim.parameters.clone();
    if aim.is_varargs {
        let each = parameters.pop().unwrap();
        parameters.extend(std::iter::repeat_n(each, random.usize(..4)));
    }
    let mut argument = |parameter| {
        let is_wild = random.u8(..10) == 0;
        let fitting = values
            .iter()
            .filter(|(.., fits)| is_wild || fits.split(' ').any(|fit| fit == parameter));
        let (java, rust, _) = random.choice(Vec::from_iter(fitting)).unwrap();
        (java.clone(), format!("{rust},"))
    };
    let (java, rust): (Vec<String>, String) = parameters.into_iter().map(&mut argument).unzip();
    // In Rust, a name that has only static methods cannot be called on an object.
    let receivers = match (aim.is_static, aim.is_derived) {
        (true, _) => &RECEIVERS[3..],
        (false, false) => &RECEIVERS[..3],
        (false, true) => &RECEIVERS[1..2],
    };
    let (java_receiver, rust_receiver) = random.choice(receivers).unwrap();
    Call {
        java: format!("{java_receiver}m{}({})", aim.name, java.join(", ")),
        rust: format!("{rust_receiver}m{}(({rust}))", aim.name),
    }
}

/// Call number `n` stands on line `n + 1`, counting from 0. Each prints the overload that it ran.
fn java_source(overloads: &[Overload], calls: &[Call], refused: &BTreeSet<usize>) -> String {
    let mut source =
        String::from("public class Test { public static void main(String[] words) {\n");
    for (index, call) in calls.iter().enumerate() {
        if !refused.contains(&index) {
            source += &format!("{}; System.out.println({index} + \" \" + Pool.ran);", call.java);
        }
        source.push('\n');
    }
    let methods = |is_derived| {
        let own =
            overloads.iter().enumerate().filter(|(_, overload)| overload.is_derived == is_derived);
        let method = |(index, overload): (usize, &Overload)| {
            let Overload { name, parameters, is_varargs, is_static, .. } = overload;
            let dots =
                |position| if *is_varargs && position + 1 == parameters.len() { "..." } else { "" };
            let parameters =
                parameters.iter().enumerate().map(|(at, ty)| format!("{ty}{} p{at}", dots(at)));
            let (result, value, _) = RESULTS[overload.result];
            format!(
                "public {} {result} m{name}({}) {{ Pool.ran = {index}; return {value}; }}\n",
                if *is_static { "static" } else { "" },
                Vec::from_iter(parameters).join(", ")
            )
        };
        own.map(method).collect::<String>()
    };
    let pool = (RETURNED.iter().enumerate()).map(|(index, (ty, value, _))| {
        format!("public static {ty} v{index}() {{ return {value}; }}\n")
    });
    format!(
        "{source}}} {HIERARCHY}
        public static class Base {{ {} }}
        public static class Derived extends Base {{ {} }}
        public static class Pool {{
            public static int ran;
            public static Base base() {{ return new Derived(); }}
            public static Derived derived() {{ return new Derived(); }}
            {}
        }} }}",
        methods(false),
        methods(true),
        String::from_iter(pool)
    )
}

/// The overload that each call runs in Java, for the calls that javac accepts.
fn run_in_java(folder: &Path, overloads: &[Overload], calls: &[Call]) -> BTreeMap<usize, usize> {
    let compile = |refused: &BTreeSet<usize>| {
        fs::write(folder.join("Test.java"), java_source(overloads, calls, refused)).unwrap();
        let mut javac = quick("javac");
        javac.args(["-nowarn", "-XDrawDiagnostics", "-Xmaxerrs", "100000", "Test.java"]);
        let messages =
            String::from_utf8(javac.current_dir(folder).output().unwrap().stderr).unwrap();
        let errors = messages.lines().filter(|line| line.contains("compiler.err."));
        errors.map(|line| line.split(':').nth(1).unwrap().parse::<usize>().unwrap() - 2).collect()
    };
    let refused: BTreeSet<usize> = compile(&BTreeSet::new());
    assert_eq!(compile(&refused), BTreeSet::new());
    let printed = succeeded(quick("java").arg("-cp").arg(folder).arg("Test").output().unwrap());
    let pairs = printed.lines().map(|line| line.split_once(' ').unwrap());
    pairs.map(|(call, overload)| (call.parse().unwrap(), overload.parse().unwrap())).collect()
}

/// Call number `n` stands on line `n + 1`. `main` prints what each ran, or its kind of error.
fn rust_source(statements: &[String], refused: &BTreeMap<usize, String>) -> String {
    let mut source = String::from("mod bindings; use bindings::*; use jcall::Result;\n");
    let mut table = String::new();
    for (index, statement) in statements.iter().enumerate() {
        if !refused.contains_key(&(index + 1)) {
            source +=
                &format!("fn c{index}() -> Result<i32> {{ {statement}; Test_Pool::get_ran_() }}");
            table += &format!("({index}, c{index}()),");
        }
        source.push('\n');
    }
    format!(
        "{source}fn main() {{ for (index, ran) in [{table}] {{ match ran {{
            Ok(overload) => println!(\"{{index}} {{overload}}\"),
            Err(error) => println!(\"{{index}} {{}}\", error.kind()),
        }} }} }}"
    )
}

#[test]
fn calls_through_bindings_run_what_javac_would_run() {
    let setting =
        |name, default| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (seed, count) = (setting("JCALL_AGREEMENT_SEED", 1), setting("JCALL_BIND_COUNT", 200));
    let mut random = Rng::with_seed(seed as u64);
    let overloads = draw_overloads(&mut random, count / 5 + 1);
    let calls: Vec<Call> = (0..count).map(|_| draw_call(&mut random, &overloads)).collect();

    let folder = tempfile::tempdir().unwrap();
    let in_java = run_in_java(folder.path(), &overloads, &calls);
    let statement = |(index, call): (usize, &Call)| match in_java.get(&index) {
        Some(&ran) => format!("let _: {} = {}?", RESULTS[overloads[ran].result].2, call.rust),
        None => format!("{}.map(drop)?", call.rust),
    };
    let mut statements: Vec<String> = calls.iter().enumerate().map(statement).collect();

    let names = BOUND.map(|name| format!("Test.{name}"));
    let program = Program::with(&generate(&names.each_ref().map(String::as_str), folder.path()));
    let mut by_rustc = program.errors(&rust_source(&statements, &BTreeMap::new()));
    // To ask for the result's type is not to refuse the call.
    for (index, call) in calls.iter().enumerate().filter(|(index, _)| !in_java.contains_key(index))
    {
        if by_rustc.get(&(index + 1)).is_some_and(|error| error.contains("type annotations needed"))
        {
            by_rustc.remove(&(index + 1));
            statements[index] = format!("let _: jcall::Value = {}?", call.rust);
        }
    }
    let printed = program.run(&rust_source(&statements, &by_rustc), folder.path());
    let at_call: BTreeMap<&str, &str> =
        printed.lines().filter_map(|line| line.split_once(' ')).collect();

    let (mut differences, mut refused_at_call) = (Vec::new(), 0);
    for (index, call) in calls.iter().enumerate() {
        let ours =
            by_rustc.get(&(index + 1)).map_or_else(|| at_call[&*index.to_string()], String::as_str);
        match (in_java.get(&index), ours) {
            (Some(ran), _) if ran.to_string() == ours => {}
            (None, "no-match" | "ambiguous") => refused_at_call += 1,
            (None, _) if by_rustc.contains_key(&(index + 1)) => {}
            (java, _) => {
                differences.push(format!("{}\n  java: {java:?}\n  rust: {ours}", call.java))
            }
        }
    }
    println!(
        "{} of {count} calls differ; javac accepts {}; rustc refuses {}, and the call {refused_at_call}",
        differences.len(),
        in_java.len(),
        by_rustc.len()
    );
    let source = || java_source(&overloads, &[], &BTreeSet::new());
    assert!(differences.is_empty(), "{}\n{}", differences.join("\n"), source());
    // Calls that had all become easy, or all impossible, would agree too.
    assert!(in_java.len() > count / 2 && by_rustc.len() > count / 20 && refused_at_call > 0);
}
