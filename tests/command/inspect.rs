//! `methods`, `resolve` and `doctor`.

use crate::common::{class, fixtures, jvm};
use crate::jcall;

#[test]
fn methods_lists_the_overloads_of_a_name() {
    assert_eq!(
        jcall(&["methods", "java.io.InputStream", "read"]).printed(),
        "abstract int read()\nint read(byte[])\nint read(byte[], int, int)\n"
    );
    assert_eq!(jcall(&["methods", "--import", "shop.*", "Till", "new"]).printed(), "shop.Till()\n");
    assert_eq!(
        jcall(&["methods", "shop.Till", "code", "--private"]).printed(),
        "static java.lang.String code()\n"
    );
    assert!(jcall(&["methods", "String", "lenght"]).complaint(1).contains("did you mean length?"));
}

#[test]
fn methods_shows_generics_as_the_class_sees_them() {
    for (class, name, expected) in [
        ("java.util.List", "addAll", "abstract boolean addAll(java.util.Collection<? extends E>)"),
        ("java.util.Arrays", "asList", "static <T> java.util.List<T> asList(T...)"),
        (
            "java.util.Map",
            "entrySet",
            "abstract java.util.Set<java.util.Map.Entry<K, V>> entrySet()",
        ),
        ("java.util.List", "forEach", "void forEach(java.util.function.Consumer<? super E>)"),
        ("java.time.DayOfWeek", "compareTo", "int compareTo(java.time.DayOfWeek)"),
        (
            "java.util.Collections",
            "sort",
            "static <T extends java.lang.Comparable<? super T>> void sort(java.util.List<T>)",
        ),
    ] {
        assert_eq!(jcall(&["methods", class, name]).printed().lines().next(), Some(expected));
    }
}

#[test]
fn methods_finds_a_name_by_its_start_and_after_a_hash() {
    assert_eq!(
        jcall(&["methods", "String#stripT"]).printed(),
        "java.lang.String stripTrailing()\n"
    );
    assert_eq!(jcall(&["methods", "String", "strip"]).printed(), "java.lang.String strip()\n");
}

#[test]
fn every_listed_signature_can_be_pasted() {
    for name in [
        "String",
        "StringBuilder",
        "java.util.AbstractMap.SimpleEntry",
        "java.time.DayOfWeek",
        "java.util.stream.IntStream",
        "java.util.Properties",
    ] {
        let (class, listed) = (class(name), jcall(&["methods", name]).printed());
        let pasted: Vec<_> = listed.lines().map(|line| class.method(line).unwrap()).collect();
        let all: Vec<_> = class
            .lookup()
            .synthetic()
            .constructors()
            .unwrap()
            .chain(class.lookup().synthetic().methods().unwrap())
            .collect();
        assert_eq!(pasted, all);
    }
}

#[test]
fn resolve_gives_the_phase_and_why_each_rival_lost() {
    let printed = jcall(&["resolve", "Math#abs(Long)"]).printed();
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!((lines[0], lines.len()), ("static long abs(long)", 5), "{printed}");
    assert!(lines[1].contains("phase 2"), "{printed}");
    assert!(lines[2].contains("abs(double)") && lines[2].contains("less specific"), "{printed}");
    assert!(
        lines[4].contains("abs(int)") && lines[4].contains("Long does not fit int"),
        "{printed}"
    );
}

#[test]
fn doctor_names_the_jvm_and_marks_what_is_missing() {
    let [home, version] =
        ["java.home", "java.version"].map(|name| jvm().property(name).unwrap().unwrap());
    let present = fixtures().display().to_string();
    let report =
        jcall(&["doctor", "--java-home", &home, "-cp", &present, "-cp", "gone.jar"]).printed();
    for expected in
        [&home, &version, "the given Java home", &format!("{present}\n"), "gone.jar  (missing)\n"]
    {
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn doctor_says_where_it_looked_in_vain() {
    assert!(
        jcall(&["doctor", "--java-home", "no such home"]).complaint(1).contains("no such home")
    );
}

#[test]
fn doctor_says_that_only_the_launcher_reads_jdk_java_options() {
    let mut doctor = crate::command(&["doctor"]);
    doctor.env("JDK_JAVA_OPTIONS", "-Xmx1k").env("MAVEN_HOME", "nowhere");
    let report = crate::finish(&mut doctor, "").printed();
    assert!(report.contains("JDK_JAVA_OPTIONS=-Xmx1k  (ignored"), "{report}");
    assert!(report.contains("Maven       none"), "{report}");
}

#[test]
#[ignore = "needs Maven"]
fn methods_lists_all_that_kotlin_and_scala_make_public_in_a_form_that_pins() {
    for (library, name) in [
        ("org.jetbrains.kotlin:kotlin-stdlib:2.1.20", "kotlin.collections.CollectionsKt"),
        ("org.jetbrains.kotlin:kotlin-stdlib:2.1.20", "kotlin.time.Duration"),
        ("org.scala-lang:scala3-library_3:3.3.5", "scala.collection.LinearSeqOps"),
    ] {
        let jars = jcall::maven::resolve([library]).unwrap();
        let holder = jvm().isolated_loader(&jars).unwrap().class(name).unwrap();
        let class_path = std::env::join_paths(&jars).unwrap();
        let listed = jcall(&["methods", name, "-cp", class_path.to_str().unwrap()]).printed();
        let pin = |line| holder.method(line).unwrap().to_java_string().unwrap();
        let pinned: Vec<String> = listed.lines().map(pin).collect();
        for getter in ["getMethods", "getConstructors"] {
            let members: Vec<jcall::Object> = holder.to_object().unwrap().call(getter, ()).unwrap();
            for member in members {
                let is_static = member.call::<i32>("getModifiers", ()).unwrap() & 0x8 != 0;
                let above: jcall::Class = member.call("getDeclaringClass", ()).unwrap();
                let is_bridge = getter == "getMethods" && member.call("isBridge", ()).unwrap();
                // Reflection also lists the methods that an override with another result hides.
                let may_be_hidden = !is_static && (is_bridge || above != holder);
                let name: String = member.call("getName", ()).unwrap();
                let is_hidden = may_be_hidden && listed.contains(&format!(" {name}("));
                assert!(is_hidden || pinned.contains(&member.to_string()), "{member}");
            }
        }
    }
}
