//! Variables, assignments and imports.

use jcall::script::{Script, Session};
use jcall::{Array, ErrorKind, Null, Object, Utf16, Value};

use crate::common::{class, jvm, refused, thrown};
use crate::{run, session, text_of};

#[test]
fn only_an_expression_has_a_value() {
    for script in [
        "",
        "// nothing",
        ";",
        "var x = 1",
        "var x = 1\nx = 2;",
        "import java.io.*",
        "Thread.yield()",
    ] {
        assert!(matches!(run(script), Ok(Value::Void)), "{script}");
    }
    assert_eq!(text_of("\n  1; // one\n\n"), "1");
}

#[test]
fn var_keeps_the_type_of_its_initializer() {
    for (initial, later, kept) in [
        ("1L", "2", "long"),
        ("1", "'a'", "int"),
        ("1", "Integer.valueOf(2)", "int"),
        ("(byte) 1", "2", "byte"),
        ("Integer.valueOf(1)", "2", "Integer"),
        ("(Object) \"a\"", "\"b\"", "Object"),
        ("new Object()", "\"b\"", "Object"),
        ("(CharSequence) null", "\"b\"", "CharSequence"),
        ("\"a\"", "null", "String"),
        ("Kinds.noString()", "\"b\"", "String"),
    ] {
        let mut session = session();
        session.eval::<()>(&format!("var x = {initial}")).unwrap();
        assert_eq!(session.eval::<String>("Kinds.of(x)").unwrap(), kept, "{initial}");
        session.eval::<()>(&format!("x = {later}")).unwrap();
        assert_eq!(session.eval::<String>("Kinds.of(x)").unwrap(), kept, "{initial}, {later}");
    }
}

#[test]
fn a_variable_refuses_what_does_not_fit_and_keeps_its_value() {
    for (initial, later) in
        [("1", "2L"), ("1", "null"), ("\"1\"", "2"), ("(byte) 1", "200"), ("1", "Thread.yield()")]
    {
        let mut session = session();
        session.eval::<()>(&format!("var x = {initial}")).unwrap();
        refused(ErrorKind::Conversion, session.eval::<()>(&format!("x = {later}")));
        assert_eq!(session.get::<Value>("x").unwrap().to_string(), "1");
    }
}

#[test]
fn var_takes_any_value_of_its_initializers_declared_type() {
    assert_eq!(
        text_of("var list = List.of(1)\nlist = new ArrayList<>(list)\nlist.add(2)\nlist"),
        "[1, 2]"
    );
    refused(ErrorKind::Conversion, run("var list = List.of(1)\nlist = Set.of(1)"));
}

#[test]
fn var_needs_a_type_to_take() {
    refused(ErrorKind::Conversion, run("var x = null"));
    refused(ErrorKind::Conversion, run("var x = Thread.yield()"));
    refused(ErrorKind::Syntax, run("var x = {1}"));
    refused(ErrorKind::Syntax, run("var x"));
}

#[test]
fn a_declared_type_is_the_variables_type() {
    assert_eq!(text_of("Object o = \"a\"\nKinds.of(o)"), "Object");
    assert_eq!(text_of("double d = 1\nd"), "1.0");
    assert_eq!(text_of("Byte b = 1\nKinds.of(b)"), "Number");
    assert_eq!(text_of("int[] a[] = {{1, 2}, {3}}\na[1][0]"), "3");
    assert_eq!(text_of("Map<String, List<int[]>> m = new TreeMap<>()\nm.size()"), "0");
    assert_eq!(
        text_of("String s = new HashMap<String, String>().get(\"k\")\nKinds.of(s)"),
        "String"
    );
    refused(ErrorKind::NoMatch, run("List<String> l = new ArrayList<>()\nl.trimToSize()"));
    refused(ErrorKind::Conversion, run("int i = 1L"));
    assert_eq!(thrown(run("int i = Kinds.noInteger()")), "java.lang.NullPointerException");
}

#[test]
fn a_final_variable_is_fixed_and_may_be_a_constant() {
    refused(ErrorKind::Inaccessible, run("final var x = 1\nx = 2"));
    assert_eq!(text_of("final int x = 65\nchar c = x\nc"), "A");
    refused(ErrorKind::Conversion, run("int x = 65\nchar c = x"));
}

#[test]
fn a_variable_is_declared_before_use_and_may_be_declared_again() {
    assert_eq!(text_of("var x = 1\nvar x = String.valueOf(x)\nKinds.of(x)"), "String");
    assert!(refused(ErrorKind::NoMatch, run("x = 1")).contains("declare it with var"));
    assert!(refused(ErrorKind::ClassNotFound, run("x.size()")).starts_with("no variable named x"));
}

#[test]
fn a_variable_obscures_a_class_or_package() {
    assert_eq!(text_of("var Math = \"abc\"\nMath.length()"), "3");
    assert_eq!(text_of("java.util.List.of()\nvar java = \"ab\"\njava.length()"), "2");
    assert_eq!(
        text_of("var String = 1\n(String) \"a type is still a type\""),
        "a type is still a type"
    );
    assert_eq!(text_of("var var = 1\nvar 名前 = var\n名前"), "1");
}

#[test]
fn fields_are_assigned_with_conversion() {
    assert_eq!(text_of("var k = new Kinds()\nk.total = 'a'\nk.total"), "97");
    assert_eq!(text_of("var k = new Kinds()\nk.letter = 65\nk.letter"), "A");
    assert_eq!(text_of("var k = new Kinds()\nk.next = k\n(k.next.next.count) = 4\nk.count"), "4");
    assert_eq!(text_of("Kinds.none().octet = -3\nKinds.octet"), "-3");
    refused(ErrorKind::Conversion, run("new Kinds().count = 1L"));
    refused(ErrorKind::Inaccessible, run("Kinds.SMALL = 1"));
    refused(ErrorKind::Inaccessible, run("new int[1].length = 2"));
    refused(ErrorKind::NoMatch, run("Kinds.count = 1"));
    assert_eq!(thrown(run("Kinds.none().count = 1")), "java.lang.NullPointerException");
}

#[test]
fn elements_are_assigned_with_javas_checks() {
    assert_eq!(
        text_of("var a = new byte[2][2]\na[1][0] = -1\nArrays.deepToString(a)"),
        "[[0, 0], [-1, 0]]"
    );
    refused(ErrorKind::Conversion, run("new String[] {null}[0] = 1"));
    assert_eq!(
        thrown(run("Object[] a = new String[1]\na[0] = 1")),
        "java.lang.ArrayStoreException"
    );
    for index in [-1, 1] {
        assert_eq!(
            thrown(run(&format!("var a = new int[1]\na[{index}] = 1"))),
            "java.lang.ArrayIndexOutOfBoundsException"
        );
    }
}

#[test]
fn an_assignment_runs_its_parts_in_javas_order() {
    let mut session = session();
    session.eval::<()>("var k = new Kinds()").unwrap();
    let stored = session.eval::<()>(r#"Kinds.noArray()[k.note("index")] = k.note("value")"#);
    assert_eq!(thrown(stored), "java.lang.NullPointerException");
    assert_eq!(session.eval::<String>("k.log.toString()").unwrap(), "[index, value]");
}

#[test]
fn arrays_in_variables_are_by_reference() {
    let script = "var a = new byte[4]\nvar b = a\nnew java.io.ByteArrayInputStream(new byte[] {1, 2}).read(b, 1, 2)\na";
    assert_eq!(session().eval::<Vec<u8>>(script).unwrap(), [0, 1, 2, 0]);

    let (mut session, shared) = (session(), Array::<i32>::new(&jvm(), 2).unwrap());
    session.bind("shared", &shared).unwrap();
    session.eval::<()>("shared[1] = 7").unwrap();
    assert_eq!(shared.to_vec().unwrap(), [0, 7]);
}

#[test]
fn bound_values_have_the_types_of_arguments() {
    let mut session = session();
    let mut type_of = |value: Value| {
        session.bind("x", value).and_then(|()| session.eval::<String>("Kinds.of(x)"))
    };
    assert_eq!(type_of(1i16.into()).unwrap(), "short");
    assert_eq!(type_of(jvm().value(Some(1)).unwrap()).unwrap(), "Integer");
    assert_eq!(type_of(jvm().value(None::<&str>).unwrap()).unwrap(), "String");
    refused(ErrorKind::Ambiguous, type_of(jvm().value(Null).unwrap()));
    refused(ErrorKind::Conversion, type_of(Value::Void));
    for name in ["", "1x", "a.b", "class", "a b"] {
        refused(ErrorKind::Syntax, session.bind(name, 1));
    }
    refused(ErrorKind::NoMatch, session.get::<i32>("y"));
    assert_eq!(session.variables().collect::<Vec<_>>(), ["x"]);
}

#[test]
fn lone_surrogates_pass_through() {
    let mut session = session();
    session.bind("half", Utf16(vec![0xd83e])).unwrap();
    assert_eq!(session.eval::<Utf16>(r#""\udd80".concat(half)"#).unwrap().0, [0xdd80, 0xd83e]);
}

#[test]
fn one_script_runs_in_many_sessions_and_threads() {
    let script = Script::parse(
        "var list = new ArrayList<>()\nlist.add(n)\nlist.add(\"x\")\nlist.toString()",
    )
    .unwrap();
    std::thread::scope(|scope| {
        for thread in 0..4 {
            let (script, mut session) = (&script, session());
            scope.spawn(move || {
                for n in thread * 100..thread * 100 + 100 {
                    session.bind("n", n).unwrap();
                    assert_eq!(session.run::<String>(script).unwrap(), format!("[{n}, x]"));
                }
            });
        }
    });
}

#[test]
fn a_clone_has_its_own_variables_and_imports() {
    let mut first = session();
    first.eval::<()>("var x = 1\nnew Date(0)").unwrap();
    let mut second = first.clone();
    second.eval::<()>("x = 2\nimport java.sql.Date").unwrap();
    assert_eq!(second.class("Date").unwrap().name(), "java.sql.Date");
    assert_eq!(first.class("Date").unwrap().name(), "java.util.Date");
    assert_eq!(first.get::<i32>("x").unwrap(), 1);
}

#[test]
fn a_failure_names_its_line_and_ends_the_run() {
    let mut session = session();
    let error = session.eval::<()>("var x = 1\n\nKinds.fail()\nx = 2").unwrap_err();
    assert_eq!(error.to_string(), "line 3: java.lang.IllegalStateException: failed");
    assert_eq!(error.exception().unwrap().class_name(), "java.lang.IllegalStateException");
    refused(ErrorKind::Syntax, session.eval::<()>("x = 3\n("));
    assert_eq!(session.get::<i32>("x").unwrap(), 1);
}

#[test]
fn a_failed_initializer_is_javas_exception() {
    assert_eq!(thrown(run("Kinds.Broken.value")), "java.lang.ExceptionInInitializerError");
    assert_eq!(thrown(run("Kinds.Broken.value")), "java.lang.NoClassDefFoundError");
}

#[test]
fn imports_shadow_each_other_as_in_java() {
    refused(ErrorKind::ClassNotFound, Session::new(&jvm()).eval::<()>("List.of()"));
    assert!(
        refused(ErrorKind::Ambiguous, run("new Date(0)\nimport java.sql.*\nnew Date(0)"))
            .contains("java.sql.Date")
    );
    assert_eq!(
        text_of("import java.sql.Date\nimport java.sql.*\nDate.class"),
        "class java.sql.Date"
    );
    assert_eq!(text_of("import java.util.Map.*\nEntry.class"), "interface java.util.Map$Entry");
    assert_eq!(text_of("import sample.Kinds.Nested;\nNested.Deeper.depth()"), "2");
    assert_eq!(text_of("Stack.where()"), "unnamed package");
    assert_eq!(text_of("Shutdown.where()"), "sample");
    refused(ErrorKind::ClassNotFound, run("import java.util.Nothing"));
}

#[test]
fn static_imports_bring_methods_fields_and_classes() {
    assert_eq!(text_of("import static java.lang.Math.*\nmax(PI, abs(-1))"), "3.141592653589793");
    assert_eq!(
        text_of(
            "import static java.lang.Integer.*\nimport static java.lang.Long.*\nKinds.of(sum(1, 2))"
        ),
        "int"
    );
    assert_eq!(
        text_of(
            "import static java.lang.Integer.*\nimport static java.lang.Long.MAX_VALUE\nKinds.of(MAX_VALUE)"
        ),
        "long"
    );
    assert_eq!(text_of("import static sample.Kinds.label\nlabel = \"set\"\nKinds.label"), "set");
    assert_eq!(text_of("import static sample.Kinds.*\nNested.NAME"), "nested");
    assert_eq!(text_of("import static sample.Kinds.Colour\nColour.RED"), "RED");
    refused(
        ErrorKind::Ambiguous,
        run("import static java.lang.Integer.*\nimport static java.lang.Long.*\nMAX_VALUE"),
    );
    refused(
        ErrorKind::Ambiguous,
        run("import static java.lang.Math.*\nimport static java.lang.StrictMath.*\nabs(1)"),
    );
    refused(ErrorKind::NoMatch, run("import static java.lang.Math.max\nmin(1, 2)"));
    refused(ErrorKind::NoMatch, run("import static java.lang.String.length"));
}

#[test]
fn the_methods_of_all_static_imports_compete_as_the_overloads_of_one_class_do() {
    let imported = |call: &str| {
        format!(
            "import static sample.Generic.Lists.*\nimport static sample.Generic.Collections.*\n{call}"
        )
    };
    let message = refused(ErrorKind::Ambiguous, run(&imported("tied(new java.util.ArrayList())")));
    assert!(message.contains("sample.Generic.Collections.tied(Collection)"), "{message}");
    assert_eq!(text_of(&imported("nested(new java.util.ArrayList())")), "List");
    assert_eq!(text_of(&imported(r#"pair("a", "b")"#)), "both");
    assert_eq!(text_of(&imported(r#"either(true ? "a" : 1)"#)), "Object");
    assert_eq!(text_of(&imported(r#"shadowed("a")"#)), "static");
}

#[test]
fn a_variable_of_an_intersection_type_passes_as_each_bound() {
    for value in [r#""b""#, "null"] {
        let script = format!("var x = true ? \"a\" : new StringBuilder()\nx = {value}\n");
        let calls = "sample.Generic.text(x) + sample.Generic.wild(x)";
        assert_eq!(text_of(&(script + calls)), "CharSequenceComparable");
    }
}

#[test]
fn a_class_of_another_loader_can_be_imported() {
    let mut session = session();
    session.bind("folder", crate::common::fixtures().to_str()).unwrap();
    let load = "var urls = new java.net.URL[] {new java.io.File(folder).toURI().toURL()}\nnew java.net.URLClassLoader(urls, null).loadClass(\"sample.Kinds\")";
    let other: jcall::Class = session.eval(load).unwrap();
    session.import_class(&other);
    let nested = session.eval::<Object>("new Kinds.Nested()").unwrap().class().unwrap();
    assert_eq!(nested.name(), "sample.Kinds$Nested");
    assert_ne!(nested, class("sample.Kinds.Nested"));
}
