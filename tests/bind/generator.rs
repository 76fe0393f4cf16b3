//! What the generator selects, writes, and leaves out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use jcall::ErrorKind;

use crate::common::{compiled, fixtures, jdk_tool, jvm, refused};
use crate::support::{copy_of, generate, generator};

/// The binary name of each bound class.
fn classes_of(source: &str) -> Vec<&str> {
    let bindings = source.lines().filter(|line| line.contains("binding::class!"));
    bindings.map(|line| line.split('"').nth(1).unwrap()).collect()
}

/// The lines before the first that holds `item`, back to the last empty one or opening brace.
fn head_of<'a>(source: &'a str, item: &str) -> Vec<&'a str> {
    let before = &source[..source.find(item).expect(item)];
    let lines = before.lines().map(str::trim).rev().skip_while(|line| line.is_empty());
    let mut head: Vec<_> =
        lines.take_while(|line| !line.is_empty() && !line.ends_with('{')).collect();
    head.retain(|line| line.starts_with("///") || line.starts_with("#[deprecated"));
    head.into_iter().rev().collect()
}

/// `JCALL_UPDATE_BINDINGS=1` writes the file anew.
#[test]
fn the_committed_bindings_are_what_the_generator_writes() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bind/generated.rs");
    let fresh = generate(&["shop"], &fixtures());
    assert_eq!(fresh.warnings, [""; 0]);
    if std::env::var_os("JCALL_UPDATE_BINDINGS").is_some() {
        fs::write(&path, &fresh.source).unwrap();
    }
    // Builds of the JDK differ in whether they record the names of parameters.
    let is_compared =
        |line: &&str| !line.contains(", from `Object`") && !line.contains(", from `Enum`");
    let committed = fs::read_to_string(path).unwrap();
    let [fresh, committed] =
        [&fresh.source, &committed].map(|text| Vec::from_iter(text.lines().filter(is_compared)));
    assert_eq!(fresh.iter().zip(&committed).find(|(new, old)| new != old), None);
    assert_eq!(fresh.len(), committed.len());
}

#[test]
fn the_output_depends_on_the_classes_alone() {
    let folder = tempfile::tempdir().unwrap();
    let jar = folder.path().join("shop.jar");
    let mut pack = Command::new(jdk_tool("jar"));
    assert!(
        pack.arg("cf").arg(&jar).arg("-C").arg(fixtures()).arg(".").status().unwrap().success()
    );

    let from_folder = generate(&["shop", "java.lang.Math"], &fixtures());
    let from_jar = generate(&["java.lang.Math", "shop", "shop"], &folder.path().join("*"));
    let from_running = generator(&["shop", "java.lang.Math"]).generate().unwrap();
    assert!(from_folder.source == from_jar.source && from_folder.source == from_running.source);
    assert_eq!(from_jar.class_path, [jar]);
}

#[test]
fn a_name_is_a_class_a_package_or_a_module() {
    let bound = |name| classes_of(&generator(&[name]).generate().unwrap().source).join(" ");
    assert_eq!(bound("shop.Book"), "shop.Book shop.Book$Cover");
    assert_eq!(bound("shop.Book.Cover"), "shop.Book$Cover");
    assert_eq!(bound("Runnable"), "java.lang.Runnable");
    for name in ["shop", "shop.*", "shop.**", "**"] {
        assert_eq!(bound(name), "shop.Book shop.Book$Cover shop.Item shop.Priced shop.Till");
    }
    let xa =
        ["XAException", "XAResource", "Xid"].map(|name| format!("javax.transaction.xa.{name}"));
    for name in
        ["javax.transaction.xa", "javax.transaction.**", "javax.transaction", "java.transaction.xa"]
    {
        assert_eq!(bound(name), xa.join(" "));
    }
}

#[test]
fn a_name_that_cannot_be_bound_is_an_error() {
    let refusal = |kind, name| refused(kind, generator(&[name]).generate());
    assert!(refusal(ErrorKind::ClassNotFound, "shop.Bok").contains("no class shop.Bok"));
    assert_eq!(
        refusal(ErrorKind::ClassNotFound, "javax.transaction.*"),
        "javax.transaction.* has no public class"
    );
    refusal(ErrorKind::ClassNotFound, "jdk.internal.misc.*");
    assert!(
        refusal(ErrorKind::Inaccessible, "java.lang.AbstractStringBuilder")
            .ends_with("is not public")
    );
    assert!(refusal(ErrorKind::Inaccessible, "jdk.internal.misc.VM").ends_with("does not export"));
    refusal(ErrorKind::Conversion, "int[]");
    for name in ["", "...**", "/.*", "shop.*.*", "shop*", ".*"] {
        refusal(ErrorKind::Syntax, name);
    }
    refused(ErrorKind::Io, generator(&["shop"]).class_path("no/such.jar").generate());
    let error = generator(&["shop"]).class_path("Cargo.toml").generate().unwrap_err();
    assert!(error.to_string().contains("Cargo.toml is not a jar"), "{error}");
}

#[test]
fn docs_give_the_java_declaration_and_deprecation_carries_over() {
    const DEPRECATED: &str = "#[deprecated = \"deprecated in Java\"]";
    let source = generate(&["Names"], &compiled("tests/bind/odd")).source;
    assert_eq!(
        head_of(&source, "pub fn generic("),
        [
            "/// `public static <K extends Number & Comparable<K>> Map.Entry<K, int[]> generic(long first, \
          List<? super K> keys, K... more) throws IOException`"
        ]
    );
    assert_eq!(head_of(&source, "pub fn MAX_VALUE("), ["/// `public static final int MAX_VALUE`"]);
    assert_eq!(head_of(&source, "pub fn notify("), ["/// `public void notify()`, from `Object`"]);
    assert_eq!(head_of(&source, "pub fn gone("), ["/// `public void gone()`", DEPRECATED]);
    assert_eq!(
        head_of(&source, "pub struct Names_Old("),
        ["/// `public class Names.Old`", DEPRECATED]
    );
    assert_eq!(
        head_of(&source, "pub fn partly("),
        [
            "/// - `public void partly(String current)`",
            "/// - `public void partly(int old)` (deprecated)"
        ]
    );
}

#[test]
fn a_later_version_renames_nothing() {
    // Each function's name, with the line that makes its call and so holds its Java name.
    let functions = |classes: &Path| {
        let source = generate(&["shop.Item"], classes).source;
        let function = |text: &str| {
            let (head, body) = text.split_once('\n').unwrap();
            let name = head.split(['(', '<']).next().unwrap();
            format!("{name} {}", body.split([',', ')']).take(2).collect::<String>().trim())
        };
        source.split("pub fn ").skip(1).map(function).collect::<BTreeSet<_>>()
    };
    let (old, new) = (functions(&fixtures()), functions(&compiled("tests/bind/changed")));
    let kept = [
        r#"LIMIT binding::get_static(Self::class "LIMIT""#,
        r#"count binding::call(self "count""#,
        r#"label binding::call_static(Self::class "label""#,
        r#"to_string_ binding::call(self "toString""#,
    ];
    for function in kept {
        assert!(old.contains(function) && new.contains(function), "{function}\n{old:#?}\n{new:#?}");
    }
}

#[test]
fn generating_initializes_no_class() {
    let classes = compiled("tests/bind/lacking");
    assert_eq!(classes_of(&generate(&["lacking.Initialized"], &classes).source).len(), 4);
    assert_eq!(jvm().property("lacking.initialized").unwrap(), None);

    let class = jvm().isolated_loader(&classes).unwrap().class("lacking.Initialized").unwrap();
    class.get_static::<()>("VALUE").unwrap();
    assert_eq!(jvm().property("lacking.initialized").unwrap().as_deref(), Some("class"));
}

#[test]
fn a_class_that_names_an_absent_one_loses_only_those_members() {
    let classes = copy_of(&compiled("tests/bind/lacking"));
    fs::remove_file(classes.path().join("lacking/Lacking$Absent.class")).unwrap();
    let bindings = generate(&["lacking.Lacking"], classes.path());
    let needs = "needs lacking.Lacking$Absent, which is not on the class path";
    assert_eq!(
        bindings.warnings,
        [
            "left out lacking.Lacking$Absent: no class lacking.Lacking$Absent on the class path"
                .into(),
            format!("left out lacking.Lacking$Child: class lacking.Lacking$Child {needs}"),
            format!("left out lacking.Lacking.field: it {needs}"),
            format!("left out lacking.Lacking.give(): it {needs}"),
            format!("left out lacking.Lacking.take(Lacking.Absent[]): it {needs}"),
        ]
    );
    let source = &bindings.source;
    assert!(source.contains("/// - `give()` needs `lacking.Lacking$Absent`."));
    assert!(!source.contains("fn give") && !source.contains("fn get_field_"));
    // `take` keeps the arguments that it has when the class is there.
    assert!(source.contains("fn get_other_") && source.contains("fn take(&self, arguments"));
    assert_eq!(head_of(source, "pub fn kept(").len(), 2);
    refused(
        ErrorKind::ClassNotFound,
        generator(&["lacking.Lacking.Child"]).class_path(classes.path()).generate(),
    );
}

#[test]
fn a_damaged_class_file_is_left_out_of_its_package() {
    let classes = copy_of(&fixtures());
    let till = classes.path().join("shop/Till.class");
    let whole = fs::read(&till).unwrap();
    let too_new = [&whole[..6], &[0x7F, 0], &whole[8..]].concat();
    for damaged in [&whole[..0], &whole[..whole.len() / 2], &whole[..whole.len() - 1], &too_new] {
        fs::write(&till, damaged).unwrap();
        let bindings = generate(&["shop"], classes.path());
        assert_eq!(classes_of(&bindings.source).len(), 4);
        let [warning] = &bindings.warnings[..] else { panic!("{:?}", bindings.warnings) };
        assert!(warning.starts_with("left out shop.Till: "), "{warning}");
    }
}
