use jcall::ErrorKind;

use crate::common::{class, refused};

#[track_caller]
fn assert_pins(class_name: &str, expected: &str, forms: &[&str]) {
    for form in forms.iter().chain([&expected]) {
        assert_eq!(class(class_name).method(form).unwrap().to_string(), expected, "{form}");
    }
}

#[test]
fn a_signature_may_be_written_or_pasted_in_any_usual_form() {
    assert_pins(
        "java.io.FileInputStream",
        "read(byte[], int, int)",
        &[
            "read(byte[],int,int)",
            " read ( final byte b[], int off, @Deprecated int len ) ",
            "public int read(byte[] b,\n int off,\u{a0}int len)\n throws IOException",
            "public int read(byte[], int, int) throws java.io.IOException;",
            "public int java.io.InputStream.read(byte[],int,int) throws java.io.IOException",
            "InputStream#read(byte[], int, int)",
            "read([BII)I",
            "read:([BII)I",
        ],
    );
    assert_pins(
        "String",
        "format(java.lang.String, java.lang.Object...)",
        &["format(String, Object[])", "format(String f, Object... args)"],
    );
    assert_pins(
        "java.util.Collections",
        "sort(java.util.List, java.util.Comparator)",
        &[
            "public static <T> void sort(List<T> list, Comparator<? super T> c)",
            "public static <T> void java.util.Collections.sort(java.util.List<T>,java.util.Comparator<? super T>)",
        ],
    );
    assert_pins(
        "java.util.ArrayList",
        "add(java.lang.Object)",
        &["boolean add(E e)", "add(Object)"],
    );
    assert_pins("java.util.ArrayList", "toArray(java.lang.Object[])", &["<T> T[] toArray(T[] a)"]);
    assert_pins(
        "java.util.AbstractMap.SimpleEntry",
        "java.util.AbstractMap.SimpleEntry(java.util.Map.Entry)",
        &[
            "new(Map.Entry)",
            "(Entry<? extends K, ? extends V> entry)",
            "SimpleEntry(Map$Entry)",
            "public java.util.AbstractMap$SimpleEntry(java.util.Map$Entry)",
            "<init>(Ljava/util/Map$Entry;)V",
        ],
    );
}

#[test]
fn whatever_the_jdk_prints_for_a_method_pins_that_method() {
    let mut count = 0;
    for name in [
        "StringBuilder",
        "java.util.Collections",
        "java.util.TreeMap",
        "java.util.stream.Stream",
        "Thread.State",
        "java.time.LocalDate",
    ] {
        let (class, lookup) = (class(name), class(name).lookup());
        for method in lookup.methods().unwrap().chain(lookup.constructors().unwrap()) {
            let java = method.to_object().unwrap();
            for form in
                [method.to_string(), java.to_string(), java.call("toGenericString", ()).unwrap()]
            {
                assert_eq!(class.method(&form).unwrap(), method, "{form}");
                count += 1;
            }
        }
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn a_signature_that_names_no_overload_is_refused() {
    let string = class("String");
    assert_eq!(
        refused(ErrorKind::NoMatch, string.method("substring(long)")),
        "no method java.lang.String.substring(long); there are:\n  substring(int)\n  substring(int, int)"
    );
    assert_eq!(
        refused(ErrorKind::NoMatch, string.method("long length()")),
        "java.lang.String.length() returns int, not long"
    );
    refused(ErrorKind::NoMatch, string.method("length()J"));
    refused(ErrorKind::NoMatch, string.method("java.util.List.isEmpty()"));
    refused(ErrorKind::NoMatch, string.constructor("length()"));
    for text in ["", "length", "length(", "a(int,)", "a(int int int)", "a() b", "a(List<)"] {
        refused(ErrorKind::Syntax, string.method(text));
    }
    refused(ErrorKind::Limit, string.method(&format!("a({})", ["int"; 256].join(","))));
}

#[test]
fn a_simple_name_that_fits_two_classes_is_ambiguous() {
    let overloads = class("fx.Overloads");
    assert!(
        refused(ErrorKind::Ambiguous, overloads.method("date(Date)"))
            .contains("date(java.sql.Date)")
    );
    assert_eq!(
        overloads
            .method("date(java.util.Date)")
            .unwrap()
            .call_static::<String>(jcall::Null)
            .unwrap(),
        "util"
    );
}

#[test]
fn a_pinned_method_widens_and_packs_but_never_narrows() {
    let string = class("String");
    assert_eq!(
        string.method("valueOf(double)").unwrap().call_static::<String>(5.0f32).unwrap(),
        "5.0"
    );
    refused(
        ErrorKind::NoMatch,
        string.method("valueOf(float)").unwrap().call_static::<String>(5.0f64),
    );
    assert_eq!(
        string
            .method("format(String, Object...)")
            .unwrap()
            .call_static::<String>(("%s%s", 1, "a"))
            .unwrap(),
        "1a"
    );
    assert_eq!(string.constructor("(char[])").unwrap().construct(['a']).unwrap().to_string(), "a");
}

#[test]
fn a_site_resolves_without_a_call() {
    let resolved = |name, site| class(name).resolve(site).unwrap().to_string();
    assert_eq!(resolved("Math", "max(int, short)"), "max(int, int)");
    assert_eq!(resolved("String", "valueOf(null)"), "valueOf(char[])");
    assert_eq!(
        resolved("java.util.ArrayList", "new(java.util.HashSet)"),
        "java.util.ArrayList(java.util.Collection)"
    );
    refused(ErrorKind::ClassNotFound, class("Math").resolve("abs(Nothing)"));
}
