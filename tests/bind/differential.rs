//! Random overloads and random calls, each written in Java and in Rust.
//!
//! A call that javac accepts must compile in Rust with javac's result type, and run the same method.
//! In edition 2, receivers and arguments also have type arguments.
//! One that javac refuses must be refused by rustc or at the call. `JCALL_AGREEMENT_SEED` and
//! `JCALL_BIND_COUNT` choose other calls, or more.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::common::child::succeeded;
use crate::common::quick;
use crate::support::{Program, generator};

/// `Far` and `Mixin` get no bindings, so their objects are an `Object` in Rust.
const HIERARCHY: &str = "public interface Face {} public interface Mixin {} public static class Top {} \
    public static class Mid extends Top implements Face {} \
    public static class Low extends Mid implements Mixin {} public static class Far extends Low {}";
const BOUND: [&str; 9] = ["Face", "Top", "Mid", "Low", "Pool", "Base", "Derived", "Box", "Pair"];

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
const RESULTS: [(&str, &str, &str); 6] = [
    ("int", "1", "i32"),
    ("long", "1", "i64"),
    ("String", "\"\"", "String"),
    ("Mid", "new Low()", "Test_Mid"),
    ("Object", "1", "jcall::Object"),
    ("T", "held", ""),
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

/// The type arguments of receivers and of `Box`: in Java, a value, in Rust, and what it fits.
const TYPE_ARGUMENTS: [(&str, &str, &str, &str); 7] = [
    ("Object", "new Low()", "jcall::Object", "Object Mid"),
    ("Top", "new Far()", "Test_Top", "Top Object Mid"),
    ("Mid", "new Low()", "Test_Mid", "Mid Top Face Low"),
    ("Face", "new Low()", "Test_Face", "Face Object Top"),
    ("String", "\"a\"", "String", "String CharSequence Object"),
    ("Integer", "1", "i32", "Object int long Integer Number"),
    ("char[]", "new char[] {'a'}", "Vec<u16>", "char[] Object"),
];

/// With `#` for the number of the type argument.
const RECEIVERS: [(&str, &str); 5] = [
    ("Pool.base#().", "Test_Pool::base#()?."),
    ("Pool.derived#().", "Test_Pool::derived#()?."),
    ("((Base<T>) Pool.derived#()).", "Test_Base::from(Test_Pool::derived#()?)."),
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

#[derive(Clone)]
struct Expression {
    java: String,
    rust: String,
    fits: &'static str,
}

struct Call {
    java: String,
    /// In Rust.
    receiver: String,
    type_argument: usize,
    aim: usize,
    arguments: Vec<Expression>,
}

fn draw_overloads(random: &mut Rng, names: usize, is_typed: bool) -> Vec<Overload> {
    let (mut overloads, mut signatures) = (Vec::new(), BTreeSet::new());
    for name in 0..names {
        let (count, is_static, result) = (random.usize(1..=2), random.bool(), random.usize(..5));
        let mixes_results = random.bool();
        for _ in 0..random.usize(1..=6) {
            let count = if random.u8(..4) == 0 { random.usize(1..=3) } else { count };
            let is_static = is_static != (random.u8(..6) == 0);
            let has_variable = is_typed && !is_static;
            let parameter = |_| match has_variable && random.u8(..4) == 0 {
                true => "T",
                false => random.choice(PARAMETERS).unwrap(),
            };
            let parameters: Vec<_> = (0..count).map(parameter).collect();
            let is_varargs = random.u8(..5) == 0;
            let erased = parameters.iter().map(|&ty| if ty == "T" { "Object" } else { ty });
            let erased = Vec::from_iter(erased).join(",") + if is_varargs { "[]" } else { "" };
            if signatures.insert((name, erased)) {
                let result = if mixes_results { random.usize(..5) } else { result };
                overloads.push(Overload {
                    name,
                    parameters,
                    is_varargs,
                    is_static,
                    is_derived: random.u8(..4) == 0,
                    result: if has_variable && random.u8(..4) == 0 { 5 } else { result },
                });
            }
        }
    }
    overloads
}

fn expressions(is_typed: bool) -> Vec<Expression> {
    let literals = LITERALS.iter().map(|&(java, rust, fits)| (java.into(), rust.into(), fits));
    let returned = (RETURNED.iter().enumerate()).map(|(index, (.., fits))| {
        (format!("Pool.v{index}()"), format!("Test_Pool::v{index}()?"), *fits)
    });
    let mut all: Vec<(String, String, &str)> = literals.chain(returned).collect();
    if is_typed {
        for (java, rust, fits) in all.clone().into_iter().skip(LITERALS.len()) {
            all.push((format!("Pool.same({java})"), format!("Test_Pool::same({rust})?"), fits));
        }
        for (index, &(.., fits)) in TYPE_ARGUMENTS.iter().enumerate() {
            let (java, rust) = (format!("Pool.box{index}()"), format!("Test_Pool::box{index}()?"));
            // A box comes out as a Rust primitive, and is a box again in an `Option`.
            let wrap = if TYPE_ARGUMENTS[index].0 == "Integer" {
                "Some"
            } else {
                "std::convert::identity"
            };
            all.push((
                format!("Pool.open({java})"),
                format!("{wrap}(Test_Pool::open({rust})?)"),
                fits,
            ));
            all.push((java + ".get()", format!("{wrap}({rust}.get()?)"), fits));
        }
        for (name, fits) in [("some", "Mid Top Face Low"), ("both", "Top Face Object Mid")] {
            all.push((
                format!("Pool.{name}().get()"),
                format!("Test_Pool::{name}()?.get()?"),
                fits,
            ));
        }
    }
    all.into_iter().map(|(java, rust, fits)| Expression { java, rust, fits }).collect()
}

/// A call that is aimed at one overload, and often lands elsewhere.
fn draw_call(
    random: &mut Rng,
    overloads: &[Overload],
    values: &[Expression],
    is_typed: bool,
) -> Call {
    let index = random.usize(..overloads.len());
    let type_argument = if is_typed { random.usize(..TYPE_ARGUMENTS.len()) } else { 0 };
    let (aim, variable) = (&overloads[index], TYPE_ARGUMENTS[type_argument].0);
    let mut parameters = aim.parameters.clone();
    if aim.is_varargs {
        let each = parameters.pop().unwrap();
        parameters.extend(std::iter::repeat_n(each, random.usize(..4)));
    }
    let argument = |parameter| {
        let (is_wild, parameter) =
            (random.u8(..10) == 0, if parameter == "T" { variable } else { parameter });
        let fits =
            |value: &&Expression| is_wild || value.fits.split(' ').any(|fit| fit == parameter);
        random.choice(Vec::from_iter(values.iter().filter(fits))).unwrap().clone()
    };
    let arguments: Vec<Expression> = parameters.into_iter().map(argument).collect();
    // In Rust, a name that has only static methods cannot be called on an object.
    let receivers = match (aim.is_static, aim.is_derived) {
        (true, _) => &RECEIVERS[3..],
        (false, false) => &RECEIVERS[..3],
        (false, true) => &RECEIVERS[1..2],
    };
    let (java, rust) = random.choice(receivers).unwrap();
    let [java, receiver] = [java, rust].map(|text| text.replace('#', &type_argument.to_string()));
    let list = Vec::from_iter(arguments.iter().map(|it| &*it.java)).join(", ");
    let java = format!("{}m{}({list})", java.replace("<T>", &format!("<{variable}>")), aim.name);
    Call { java, receiver, type_argument, aim: index, arguments }
}

impl Call {
    fn is_on_derived(&self) -> bool {
        ["Test_Pool::derived", "Test_Derived"].iter().any(|it| self.receiver.starts_with(it))
    }

    /// The overloads of its name that the receiver has.
    fn rivals<'o>(&self, overloads: &'o [Overload]) -> Vec<&'o Overload> {
        let (name, sees_all) = (overloads[self.aim].name, self.is_on_derived());
        overloads.iter().filter(|it| it.name == name && (sees_all || !it.is_derived)).collect()
    }

    /// Edition 2 has a function for each number of parameters. This takes the one that has `wanted`.
    fn in_rust(&self, overloads: &[Overload], wanted: &Overload, is_typed: bool) -> String {
        let list =
            |all: &[Expression]| String::from_iter(all.iter().map(|it| format!("{},", it.rust)));
        let (receiver, name, count) = (&self.receiver, wanted.name, wanted.parameters.len());
        if !is_typed {
            return format!("{receiver}m{name}(({}))", list(&self.arguments));
        }
        let rivals = self.rivals(overloads);
        let is_plain = rivals.iter().all(|it| it.parameters.len() >= count);
        let suffix = if is_plain { String::new() } else { format!("_{count}") };
        let mut forms = rivals;
        forms.retain(|it| it.parameters.len() == count);
        // Rust cannot call a static method on a value.
        let receiver = match forms.iter().all(|it| it.is_static) {
            true if self.is_on_derived() => "Test_Derived::",
            true => "Test_Base::",
            false => receiver,
        };
        let is_variadic =
            forms.iter().any(|it| it.is_varargs && (it.is_static || receiver.ends_with('.')));
        // An array that is the whole parameter goes in no tuple.
        let last =
            wanted.parameters[count - 1].to_owned() + if wanted.is_varargs { "[]" } else { "" };
        let is_whole =
            |it: &Expression| last.ends_with("[]") && it.fits.split(' ').any(|fit| fit == last);
        let arguments = match self.arguments.split_at(count - 1) {
            (_, [only]) if is_whole(only) => list(&self.arguments),
            (fixed, rest) if is_variadic => format!("{}({})", list(fixed), list(rest)),
            _ => list(&self.arguments),
        };
        format!("{receiver}m{name}{suffix}({arguments})")
    }
}

/// Whether varargs let overloads with different numbers of parameters take one call.
fn has_overlap(rivals: &[&Overload]) -> bool {
    rivals.iter().any(|it| it.is_varargs)
        && rivals.iter().any(|it| it.parameters.len() != rivals[0].parameters.len())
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
    let generic = TYPE_ARGUMENTS.iter().enumerate().map(|(index, (ty, value, ..))| {
        format!(
            "public static Box<{ty}> box{index}() {{ return new Box<>({value}); }}
            public static Base<{ty}> base{index}() {{ return derived{index}(); }}
            public static Derived<{ty}> derived{index}() {{ var it = new Derived<{ty}>(); it.held = {value}; return it; }}\n"
        )
    });
    format!(
        "{source}}} {HIERARCHY}
        public static class Box<T> {{ T held; Box(T held) {{ this.held = held; }} public T get() {{ return held; }} }}
        public static class Pair<T extends Top & Face> extends Box<T> {{ Pair(T held) {{ super(held); }} }}
        public static class Base<T> {{ T held; {} }}
        public static class Derived<T> extends Base<T> {{ {} }}
        public static class Pool {{
            public static int ran;
            public static <T> T same(T value) {{ return value; }}
            public static <T> T open(Box<? extends T> box) {{ return box.get(); }}
            public static Box<? extends Mid> some() {{ return new Box<>(new Low()); }}
            public static Pair<?> both() {{ return new Pair<>(new Low()); }}
            {}
        }} }}",
        methods(false),
        methods(true),
        String::from_iter(pool.chain(generic))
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
    compare(1);
}

#[test]
fn calls_with_type_arguments_run_what_javac_would_run() {
    compare(2);
}

fn compare(edition: u32) {
    let is_typed = edition == 2;
    let setting =
        |name, default| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (seed, count) = (setting("JCALL_AGREEMENT_SEED", 1), setting("JCALL_BIND_COUNT", 200));
    let mut random = Rng::with_seed(seed as u64);
    let overloads = draw_overloads(&mut random, count / 5 + 1, is_typed);
    let values = expressions(is_typed);
    let calls: Vec<Call> =
        (0..count).map(|_| draw_call(&mut random, &overloads, &values, is_typed)).collect();

    let folder = tempfile::tempdir().unwrap();
    let in_java = run_in_java(folder.path(), &overloads, &calls);
    let in_rust = |index: usize| {
        let call = &calls[index];
        call.in_rust(&overloads, &overloads[*in_java.get(&index).unwrap_or(&call.aim)], is_typed)
    };
    let statement = |(index, call): (usize, &Call)| match in_java.get(&index) {
        Some(&ran) => {
            let result = Some(RESULTS[overloads[ran].result].2).filter(|rust| !rust.is_empty());
            format!(
                "let _: {} = {}?",
                result.unwrap_or(TYPE_ARGUMENTS[call.type_argument].2),
                in_rust(index)
            )
        }
        None => format!("{}.map(drop)?", in_rust(index)),
    };
    let mut statements: Vec<String> = calls.iter().enumerate().map(statement).collect();

    let names = BOUND.map(|name| format!("Test.{name}"));
    let generator = generator(&names.each_ref().map(String::as_str)).class_path(folder.path());
    let program = Program::with(&generator.edition(edition).generate().unwrap());
    let mut by_rustc = program.errors(&rust_source(&statements, &BTreeMap::new()));
    // To ask for the result's type is not to refuse the call.
    for index in (0..count).filter(|index| !in_java.contains_key(index)) {
        if by_rustc.get(&(index + 1)).is_some_and(|error| error.contains("type annotations needed"))
        {
            by_rustc.remove(&(index + 1));
            statements[index] = format!("let _: jcall::Value = {}?", in_rust(index));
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
            // A function's own forms can settle what javac finds ambiguous among all.
            (None, _) if is_typed && has_overlap(&call.rivals(&overloads)) => {}
            (java, _) => differences.push(format!(
                "{}\n  {}\n  java: {java:?}\n  rust: {ours}",
                call.java, statements[index]
            )),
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
