//! What rustc makes of generated code, and of calls through it.

use std::fs;

use crate::common::{compiled, quick};
use crate::support::{Program, copy_of, generator};

const WRONG_NAME: &str = "error[E0599]";
const WRONG_COUNT: &str = "no form of this Java method takes this number of arguments";
const WRONG_TYPE: &str = "does not take";
const MISMATCH: &str = "error[E0308]";

#[test]
fn a_wrong_call_does_not_compile() {
    let cases = [
        ("date.plus_days(1)?.get_day_of_month()?", None),
        ("date.plus_dais(1)?", Some(WRONG_NAME)),
        ("LocalDate::new(())?", Some(WRONG_NAME)),
        ("LocalDate::get_year(())?", Some(MISMATCH)),
        ("LocalDate::set_MAX_(&date)?", Some(WRONG_NAME)),
        ("date.get_year(1)?", Some("error[E0061]")),
        ("date.plus_days(())?", Some(WRONG_COUNT)),
        ("date.plus_days((1, 2))?", Some(WRONG_COUNT)),
        ("StringBuilder::new((\"a\", 1))?", Some(WRONG_COUNT)),
        // Primitives widen and unbox, and never narrow.
        ("date.plus_days('a')?.plus_days(Some(1))?.with_year(1usize)?", None),
        ("date.plus_days(\"1\")?", Some(WRONG_TYPE)),
        ("date.plus_days(1.0)?", Some(WRONG_TYPE)),
        ("date.with_year(1i64)?", Some(WRONG_TYPE)),
        ("date.with_year(Null)?", Some(WRONG_TYPE)),
        // `ChronoLocalDate` is not bound, and is checked all the same.
        ("(date.is_after(&date)?, date.is_after(&object)?, date.is_after(Null)?)", None),
        ("date.is_after(\"2024\")?", Some(WRONG_TYPE)),
        ("date.is_after(StringBuilder::new(())?)?", Some(WRONG_TYPE)),
        ("date.is_after(closure(|| Ok(())))?", Some(WRONG_TYPE)),
        ("date.is_after(jcall::scoped_closure(|| Ok(())))?", Some(WRONG_TYPE)),
        ("ArrayList::new(())?.for_each(jcall::scoped_closure(|_: ()| date.get_year()))?", None),
        ("LocalDate::parse(StringBuilder::new(())?)?", None),
        ("date.plus(std::time::Duration::ZERO)?", None),
        ("date.plus(std::time::SystemTime::now())?", Some(WRONG_TYPE)),
        // A subclass goes where its supertype is wanted, and not the other way.
        ("Collections::shuffle(ArrayList::new(List([1]))?)?", None),
        ("Collections::shuffle(Collection::from(ArrayList::new(())?))?", Some(WRONG_TYPE)),
        ("Collections::shuffle(vec![1])?", Some(WRONG_TYPE)),
        ("ArrayList::from(object.to::<Collection>()?)", Some(MISMATCH)),
        // Among several forms, each position is checked.
        ("(LocalDate::of((1, 2, 3))?, LocalDate::of((1, Month::MAY()?, 3))?)", None),
        ("LocalDate::of((1, \"May\", 3))?", Some(WRONG_TYPE)),
        // Arrays and varargs.
        ("(Path::of(\"a\")?, Path::of((\"a\", \"b\", \"c\"))?, Path::of((\"a\", [\"b\"]))?)", None),
        ("Path::of(())?", Some(WRONG_COUNT)),
        ("Path::of((\"a\", \"b\", 1))?", Some(WRONG_TYPE)),
        ("Path::of((\"a\", [1]))?", Some(WRONG_TYPE)),
        ("Path::of((\"a\", [&date]))?", Some(WRONG_TYPE)),
        ("Path::of((\"a\", [\"b\"], \"c\"))?", Some(WRONG_TYPE)),
        ("StringBuilder::new(())?.get_chars((0, 0, &mut [0u16; 1], 0))?", None),
        ("StringBuilder::new(())?.get_chars((0, 0, &mut [0u8; 1], 0))?", Some(WRONG_TYPE)),
        // Results.
        ("{ let year: String = date.get_year()?; year }", Some(MISMATCH)),
        ("{ let days: i64 = date.until((&date, &object))?; days }", None),
        ("{ let days: i32 = date.until((&date, &object))?; days }", Some(MISMATCH)),
        ("{ let larger: i64 = Math::max((1, 2i64))?; larger }", None),
        ("Math::max::<i32>((1, 2i64))?", Some("does not give `i32`")),
        ("ArrayList::new(())?.remove(\"a\")? && Math::abs(-1i32)?.is_positive()", None),
    ];
    let classes = [
        "java.lang.Math",
        "java.lang.StringBuilder",
        "java.nio.file.Path",
        "java.time.LocalDate",
        "java.time.Month",
        "java.util.ArrayList",
        "java.util.Collection",
        "java.util.Collections",
    ];
    let mut main = String::from(
        "mod bindings; use bindings::java::{lang::*, nio::file::*, time::*, util::*}; \
         use jcall::{List, Null, Object, Result, closure}; fn main() {}\n",
    );
    for (index, (call, _)) in cases.iter().enumerate() {
        main += &format!(
            "#[allow(unused)] fn f{index}(date: LocalDate, object: Object) -> Result<()> {{ {call}; Ok(()) }}\n"
        );
    }
    let mut errors = Program::with(&generator(&classes).generate().unwrap()).errors(&main);
    let mut surprises = Vec::new();
    for (index, (call, wanted)) in cases.into_iter().enumerate() {
        match (wanted, errors.remove(&(index + 1))) {
            (None, None) => {}
            (Some(wanted), Some(error)) if error.contains(wanted) => {}
            (_, error) => surprises.push(format!("{call}: {error:?}")),
        }
    }
    assert!(surprises.is_empty() && errors.is_empty(), "{surprises:#?} {errors:?}");
}

/// Classes that have the names of Rust's keywords and types, or of what generated code imports.
const ODD_CLASSES: [&str; 19] = [
    "NamesEntry",
    "Names_Entry",
    "Object",
    "Ok",
    "Result",
    "Self",
    "members",
    "$Dollar",
    "Caps.Lock",
    "core.Option",
    "core.Some",
    "i32.self.String",
    "jcall.Clone",
    "known.Vec",
    "param.R",
    "result.bool",
    "std.Result",
    "std.str.Object",
    "type.impl.Box",
];

#[test]
fn odd_names_neither_collide_nor_break_the_source() {
    let classes = copy_of(&compiled("tests/bind/odd"));
    let mut javac = quick("javac");
    for (index, name) in ODD_CLASSES.iter().enumerate() {
        let (package, class) = name.rsplit_once('.').unwrap_or(("", name));
        let head = if package.is_empty() { String::new() } else { format!("package {package};") };
        let source = classes.path().join(format!("source-{index}/{class}.java"));
        fs::create_dir(source.parent().unwrap()).unwrap();
        let body = format!(
            "public static java.lang.String pick({class}[] all) {{ return \"\"; }} \
             public static int pick(int one) {{ return one; }} public {class} pick() {{ return this; }}"
        );
        fs::write(&source, format!("{head} @Deprecated public class {class} {{ {body} }}"))
            .unwrap();
        javac.arg(source);
    }
    assert!(javac.arg("-d").arg(classes.path()).status().unwrap().success());
    // The JVM allows names that Java does not.
    let file = classes.path().join("Names.class");
    let mut bytes = fs::read(&file).unwrap();
    let start = bytes.windows(11).position(|text| text == b"lineXbreakX").unwrap();
    bytes[start..start + 11].copy_from_slice(b"line\n\"`\\*-\r");
    fs::write(file, bytes).unwrap();

    let bindings = generator(&["**"]).class_path(classes.path()).generate().unwrap();
    assert_eq!(bindings.warnings, [""; 0]);
    let main = r#"
        mod bindings { include!("bindings.rs"); }

        #[allow(deprecated)]
        fn main() -> jcall::Result<()> {
            use bindings::{Names, Names_Entry, Names__Entry, NamesEntry};
            let names = Names::new()?;
            let numbers = [
                Names::Self_()?, Names::MAX_VALUE()?, Names::MAX__00024VALUE()?, Names::VERSION_1_0()?,
                names.get_size_()?, names.get_type_()?, names.URL()?, 8, 9, names.size()?, names.get_size()?,
                names.get_u_r_l()?, names.get_url()?, names.get__url()?, names.r#type()?, names.self_()?,
                names.r#match(0)?, names.a_00024b()?, names.gr_000f6_000dfe()?, names.into_(0)?, Names::into()?,
                names._new()?, names.line_0000a_00022_00060_0005c_0002a_0002d_0000d()?,
                names.clone().clone_()?.to_string_(10)?.parse().unwrap(),
                Names::many(jcall::Spread(&[25; 17]))?,
            ];
            assert_eq!(Vec::from(numbers), Vec::from_iter(1..=25));
            bindings::r#type::r#impl::Box::new()?.pick()?;
            bindings::i32::self_::String::pick([bindings::i32::self_::String::new()?]).map(|_: String| ())?;
            for class in [Names_Entry::class()?, Names__Entry::class()?, NamesEntry::class()?] {
                println!("{class}");
            }
            Ok(())
        }"#;
    let printed = Program::with(&bindings).run(main, classes.path());
    assert_eq!(printed, "Names$Entry\nNames_Entry\nNamesEntry\n");

    let typed = generator(&["**"]).edition(2).class_path(classes.path()).generate().unwrap();
    assert_eq!(
        Program::with(&typed).errors(r#"mod bindings { include!("bindings.rs"); } fn main() {}"#),
        [].into()
    );
}
