//! What an allow-list lets through, and the ways round it that must stay shut.

use jcall::script::{AllowList, Session};
use jcall::{ErrorKind, Value};

use crate::common::{class, jvm, refused};
use crate::session;

fn allowing(patterns: &[&str]) -> Session {
    let mut session = session();
    let objects = "import guarded.Shapes.*\nvar list = new ArrayList<>(List.of(1, 2))\nvar derived = new Derived()\nvar ranked = new Ranked()";
    session.eval::<()>(objects).unwrap();
    session.allow_only(AllowList::new(patterns).unwrap())
}

#[track_caller]
fn assert_verdicts(patterns: &[&str], allowed: &[&str], denied: &[&str]) {
    let mut session = allowing(patterns);
    for text in allowed {
        session.eval::<Value>(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
    }
    for text in denied {
        let outcome = session.eval::<Value>(text);
        assert!(
            outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Denied),
            "{text}: {outcome:?}"
        );
    }
}

#[test]
fn an_empty_list_leaves_only_literals_variables_casts_and_arrays() {
    assert_verdicts(
        &[],
        &[
            "\"a\"",
            "(long) 1",
            "var a = new int[][] {{1}}\na[0][0] = a.clone().length",
            "String.class",
        ],
        &[
            "\"a\".length()",
            "new Object()",
            "Integer.MAX_VALUE",
            "list.toString()",
            "a.getClass()",
            "derived.size = 1",
        ],
    );
}

#[test]
fn a_class_pattern_allows_its_members_and_no_nested_class() {
    assert_verdicts(
        &["java.lang.Math", "StringBuilder", "java.util.AbstractMap"],
        &["Math.max(Math.PI, 1)", "new StringBuilder().append(1).length()", "Math#abs(1)"],
        &[
            "StrictMath.abs(1)",
            "Math.abs(Integer.MAX_VALUE)",
            "new StringBuilder().toString().trim()",
            "new AbstractMap.SimpleEntry(1, 2)",
        ],
    );
    for nested in ["java.util.AbstractMap.SimpleEntry", "java.util.AbstractMap$SimpleEntry"] {
        assert_verdicts(&[nested], &["new AbstractMap.SimpleEntry(1, 2)"], &["new HashMap()"]);
    }
}

#[test]
fn a_package_pattern_leaves_out_subpackages_and_longer_names() {
    assert_verdicts(
        &["java.util.*", "guarded.*", "java.sq.*"],
        &["new TreeMap(Map.of(1, 2)).firstEntry().getKey()", "new Derived()"],
        &[
            "java.util.regex.Pattern.compile(\"a\")",
            "guarded.deep.Wired.Harmless.one()",
            "new java.sql.Date(0)",
        ],
    );
}

#[test]
fn a_member_pattern_allows_that_name_alone() {
    assert_verdicts(
        &["java.lang.Math#max", "java.lang.Integer#MAX_VALUE", "java.util.Date#new"],
        &["Math.max(1, Integer.MAX_VALUE)", "Math.max(1.0, 2.0)", "new Date(0)", "Date#new()"],
        &[
            "Math.min(1, 2)",
            "Integer.MIN_VALUE",
            "new Date(0).getTime()",
            "new java.sql.Date(0)",
            "new Integer(1)",
        ],
    );
}

#[test]
fn a_call_matches_through_a_supertype_that_has_the_member() {
    assert_verdicts(
        &["java.util.List"],
        &["list.size()", "List.of(1).iterator()", "((Collection) list).isEmpty()", "list.stream()"],
        &["list.trimToSize()", "new ArrayList()", "list.iterator().next()"],
    );
    assert_verdicts(
        &["java.lang.Object"],
        &["list.hashCode()", "new Object()"],
        &["list.size()", "new ArrayList()"],
    );
    assert_verdicts(
        &["java.util.ArrayList#size"],
        &["((List) list).size()"],
        &["var other = (List) null\nother.size()"],
    );
}

#[test]
fn a_supertype_does_not_lend_its_name_to_another_overload() {
    assert_verdicts(
        &["java.util.Collection#remove"],
        &["list.remove((Object) 5)"],
        &["list.remove(0)"],
    );
    assert_verdicts(&["guarded.Shapes.Base"], &["derived.name()"], &["derived.name(1)"]);
    assert_verdicts(
        &["Comparable"],
        &["ranked.compareTo(ranked)", "\"a\".compareTo(\"b\")"],
        &["ranked.compareTo(\"b\")"],
    );
}

#[test]
fn a_hiding_member_is_not_the_hidden_one() {
    assert_verdicts(
        &["guarded.Shapes.Base"],
        &["Derived.shared()", "((Base) derived).size", "((Base) derived).hidden()"],
        &["Derived.hidden()", "derived.hidden()", "derived.size", "new Derived()"],
    );
    assert_verdicts(
        &["guarded.Shapes.Derived"],
        &["Derived.shared()", "derived.size", "((Base) derived).name()"],
        &["Base.shared()", "((Base) derived).size", "((Base) derived).hidden()"],
    );
}

#[test]
fn every_form_of_call_is_checked() {
    assert_verdicts(
        &["java.lang.Math"],
        &["import static java.lang.System.*\nimport static java.lang.Math.abs\nabs(1)"],
        &[
            "System#nanoTime()",
            "nanoTime()",
            "out",
            "((System) null).nanoTime()",
            "((System) null).out",
            "Object#new()",
            "Syste\\u006d.nanoTime()",
            "new long[] {System.nanoTime()}",
        ],
    );
    refused(
        ErrorKind::Denied,
        allowing(&[]).default_class(&class("System")).eval::<()>("nanoTime()"),
    );
    refused(ErrorKind::Denied, allowing(&[]).private().eval::<()>("Kinds.secret(true, 1)"));
    assert_verdicts(&["sample.Kinds"], &["var k = new Kinds()"], &["k.new Inner(1)"]);
}

#[test]
fn a_denied_class_is_not_initialized() {
    assert_verdicts(
        &["java.lang.*", "java.util.*", "guarded.deep.Wired.Harmless", "guarded.Shapes.Base"],
        &[
            "import guarded.deep.*\nimport static guarded.deep.Wired.*",
            "Wired.class.getName()",
            "new Wired[1][1]",
            "new Wired[] {null}",
            "Arrays.asList((Wired) null, null)",
            "(Wired) null",
            "Wired.shared()",
            "Wired.common = Wired.common",
            "Wired.Harmless.one()",
        ],
        &[
            "Wired.call()",
            "call()",
            "Wired.count",
            "count = 1",
            "Wired.CONSTANT",
            "new Wired()",
            "new Wired.Child()",
            "Wired.Child.call()",
            "Wired.Choice.ONE",
            "Wired.Choice.values()",
            "Wired.Choice.valueOf(Wired.Choice.class, \"ONE\")",
            "Enum.valueOf(Wired.Choice.class, \"ONE\")",
            "EnumSet.allOf(Wired.Choice.class)",
            "Wired.Choice.class.getEnumConstants()",
            "Class.forName(\"guarded.deep.Wired\")",
        ],
    );
    assert_eq!(jvm().property("wired").unwrap(), None);
}

#[test]
fn a_class_argument_must_be_on_the_list_where_a_class_is_asked_for() {
    assert_verdicts(
        &["java.util.*", "java.time.DayOfWeek"],
        &[
            "EnumSet.allOf(java.time.DayOfWeek.class)",
            "Collections.checkedList(list, Integer.class)",
            "List.of(System.class)",
        ],
        &[
            "EnumSet.allOf(java.time.Month.class)",
            "EnumSet.allOf((Class) List.of(java.time.Month.class).get(0))",
        ],
    );
}

#[test]
fn packages_do_not_open_reflection_or_class_loading() {
    assert_verdicts(
        &[
            "java.lang.*",
            "java.util.*",
            "java.io.*",
            "java.net.*",
            "java.beans.*",
            "javax.xml.parsers.*",
            "guarded.*",
        ],
        &[
            "\"a\".getClass().getSimpleName()",
            "var loader = Thread.currentThread().getContextClassLoader()",
        ],
        &[
            "Class.forName(\"java.lang.Runtime\")",
            "\"a\".getClass().forName(\"java.lang.Runtime\")",
            "String.class.getMethod(\"length\")",
            "String.class.getClassLoader()",
            "Object.class.newInstance()",
            "((Class) guarded.Shapes.hand(Object.class)).getConstructors()",
            "loader.loadClass(\"java.lang.Runtime\")",
            "ClassLoader.getSystemClassLoader()",
            "new java.net.URLClassLoader(new java.net.URL[0])",
            "new Loader()",
            "Loader.getPlatformClassLoader()",
            "java.lang.invoke.MethodHandles.lookup()",
            "java.lang.reflect.Array.newInstance(int.class, 1)",
            "ModuleLayer.boot()",
            "ServiceLoader.load(Runnable.class)",
            "ResourceBundle.getBundle(\"sample.Kinds\")",
            "new java.io.ObjectInputStream(null)",
            "new java.beans.Expression(\"a\", \"length\", null)",
            "new java.beans.XMLDecoder((java.io.InputStream) null)",
            "javax.xml.parsers.SAXParserFactory.newInstance(\"sample.Kinds\", null)",
        ],
    );
}

#[test]
fn a_cast_to_an_interface_does_not_open_reflection() {
    let mut session = session();
    let stream = "var bytes = new java.io.ByteArrayOutputStream()\nnew java.io.ObjectOutputStream(bytes).flush()\n\
                  var stream = new java.io.ObjectInputStream(new java.io.ByteArrayInputStream(bytes.toByteArray()))";
    session.eval::<()>(stream).unwrap();
    let mut session =
        session.allow_only(AllowList::new(["java.io.*", "java.lang.reflect.*"]).unwrap());
    refused(ErrorKind::Denied, session.eval::<()>("((java.io.ObjectInput) stream).readObject()"));
    refused(
        ErrorKind::Denied,
        session.eval::<()>("((java.lang.reflect.AnnotatedElement) String.class).getAnnotations()"),
    );
}

#[test]
fn reflection_that_is_named_works() {
    let invoke = "String.class.getMethod(\"length\").invoke(\"abc\")";
    assert_verdicts(
        &["java.lang.Class#getMethod", "java.lang.reflect.Method#invoke"],
        &[invoke],
        &["Class.forName(\"java.lang.Math\")"],
    );
    assert_verdicts(
        &["java.lang.Class", "java.lang.reflect.*"],
        &[invoke, "List.class.getMethod(\"addAll\", Collection.class)"],
        &[],
    );
    assert_verdicts(&["java.lang.Class"], &["Class.forName(\"java.lang.Math\")"], &[invoke]);
}

#[test]
fn a_class_outside_the_list_does_not_show_its_members() {
    assert_verdicts(
        &["java.lang.Object"],
        &[],
        &["System.nanoTim()", "System.nanoTime(1)", "System.ot", "new Thread(1)"],
    );
    refused(ErrorKind::NoMatch, allowing(&["Math"]).eval::<()>("Math.abs(true)"));
    let message = refused(ErrorKind::Denied, allowing(&["Math"]).eval::<()>("System.nanoTime()"));
    assert_eq!(message, "java.lang.System#nanoTime is not on the allow-list");
}

#[test]
fn a_malformed_pattern_is_refused() {
    for pattern in [
        "",
        "*",
        ".*",
        "java.**",
        "java.*.List",
        "java.util.",
        "java.util.*#add",
        "Math#",
        "#abs",
        "Math#abs(int)",
        "Math#*",
        "a,b",
        "a b",
    ] {
        refused(ErrorKind::Syntax, AllowList::new([pattern]));
    }
    refused(ErrorKind::Limit, AllowList::new(["a".repeat(65_536)]));
}

#[test]
fn joining_an_object_to_text_is_a_call_of_its_to_string() {
    let joins =
        ["\"\" + list", "list + \"\"", "1 + \"\" + (Object) list", "var s = \"\"; s += list"];
    assert_verdicts(
        &[],
        &[
            "1 + \"a\" + 'b' + 2.5 + null + (Integer) 1 + (Object) \"c\"",
            "list == null || list instanceof List ? (Integer) 1 * 2 : 0",
        ],
        &[&joins[..], &["\"\" + new int[0]", "\"\" + String.class"]].concat(),
    );
    assert_verdicts(&["java.util.ArrayList#toString"], &joins, &["\"\" + derived"]);
}

#[test]
fn a_skipped_operand_is_judged_as_far_as_its_classes_are_known() {
    assert_verdicts(
        &["java.util.ArrayList#size"],
        &["true || ((List) list).size() > 0"],
        &[
            "true || Math.abs(1) > 0",
            "true ? 1 : Integer.SIZE",
            "true || \"a\".isEmpty()",
            "derived.size++",
        ],
    );
}
