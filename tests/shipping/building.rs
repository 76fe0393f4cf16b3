//! What `Library::build` makes, and what it tells cargo.

use std::fs;

use crate::sandbox::{Sandbox, assert_has};

crate::trials!(
    sources_resources_and_jars_are_ordinary_classes_that_need_no_input_later,
    a_framework_constructs_a_class_whose_methods_are_native,
    an_error_of_javac_has_its_file_and_line,
    bad_input_is_refused_by_name,
    on_docs_rs_it_needs_no_java_and_no_maven;
    a_pom_is_watched_and_the_log_bridge_of_its_library_needs_no_maven_later,
    the_bridge_of_an_old_log4j_brings_slf4j_along
);

fn sources_resources_and_jars_are_ordinary_classes_that_need_no_input_later() {
    let sandbox = Sandbox::new();
    sandbox.artifact("io", "1.0");
    sandbox.write("classes/notes", "noted");
    sandbox.write("java/META-INF/services/java.lang.CharSequence", "java.lang.StringBuilder");
    sandbox.write("java/META-INF/services/java.util.function.Supplier", "shop.Pear");
    sandbox.write(
        "java/shop/Pear.java",
        r#"package shop;
        import java.util.function.Supplier;
        public class Pear implements Supplier<String> {
            public String get() { return "Zoë"; }
            public static String run() throws Exception {
                int release = Pear.class.getResourceAsStream("Pear.class").readAllBytes()[7] - 44;
                return java.util.ServiceLoader.load(Supplier.class).findFirst().get().get() + " " + release;
            }
        }"#,
    );
    let steps = ["class_path=jars/*", "class_path=classes", "sources=java", "bind=shop"];
    let told = sandbox.build("shop", &steps);
    let watched = told.lines().filter_map(|line| line.strip_prefix("cargo::rerun-if-changed="));
    let watched: Vec<_> = watched.map(|path| path.trim_start_matches(['.', '/', '\\'])).collect();
    assert_eq!(watched, ["jars", "classes", "java"]);
    let bindings = fs::read_to_string(sandbox.library("shop").with_extension("rs")).unwrap();
    assert_has(&bindings, &["pub struct Pear", "pub fn run("]);

    watched.iter().for_each(|input| fs::remove_dir_all(sandbox.path(input)).unwrap());
    let printed = sandbox.run(&["shop"], &["run=shop.Pear", "resources=io", "resources=notes"]);
    assert_eq!(printed, "Zoë 11\n1.0\nnoted");
}

fn a_framework_constructs_a_class_whose_methods_are_native() {
    let sandbox = Sandbox::new();
    sandbox.write("java/META-INF/services/java.util.function.IntSupplier", "shop.Scale");
    sandbox.write(
        "java/shop/Scale.java",
        r#"package shop;
        import java.util.function.IntSupplier;
        public class Scale implements IntSupplier {
            private final int count = Integer.parseInt("3");
            public native int getAsInt();
            public static String run() {
                return java.util.ServiceLoader.load(IntSupplier.class).findFirst().get().getAsInt() + " g";
            }
        }"#,
    );
    sandbox.build("shop", &["sources=java"]);
    assert_eq!(sandbox.run(&["shop"], &["natives=shop.Scale", "run=shop.Scale"]), "450 g");
}

fn an_error_of_javac_has_its_file_and_line() {
    let sandbox = Sandbox::new();
    sandbox.write("java/Pear.java", "class Pear {\n    int grams = \"heavy\";\n}");
    assert_has(&sandbox.build_script("shop", &["sources=java"]).output(), &["Pear.java:2: error"]);
}

fn bad_input_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("text.jar", "no jar");
    for (step, message) in [
        ("class_path=absent.jar", "Io: cannot read absent.jar"),
        ("class_path=text.jar", "Io: text.jar is not a jar"),
        ("sources=absent", "Io: cannot read absent"),
        ("maven=a:b", "Syntax: `a:b` has no version"),
        ("option=-jar", "Jvm: the JVM option `-jar` cannot be used"),
        ("option=-cp lib", "a library names its jars with `class_path`"),
    ] {
        assert_has(&sandbox.build_script("shop", &[step]).output(), &[message]);
    }
    assert_has(
        &sandbox.build_script("shop", &[]).without("OUT_DIR").output(),
        &["for a build script"],
    );
}

fn on_docs_rs_it_needs_no_java_and_no_maven() {
    let sandbox = Sandbox::new();
    let script = sandbox.build_script("shop", &["maven=a:b:1", "sources=java", "bind=a"]);
    let told =
        script.env("DOCS_RS", "1").env("JAVA_HOME", "absent").env("MAVEN_HOME", "absent").output();
    assert!(told.lines().all(|line| line.starts_with("cargo::")), "{told}");
    assert!(["bin", "rs"].iter().all(|it| sandbox.library("shop").with_extension(it).is_file()));
}

/// It needs Maven.
fn a_pom_is_watched_and_the_log_bridge_of_its_library_needs_no_maven_later() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "pom.xml",
        "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId>
        <version>1</version><dependencies><dependency><groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId><version>2.0.17</version></dependency></dependencies></project>",
    );
    sandbox.write(
        "java/Shop.java",
        r#"public class Shop {
            public static String run() { org.slf4j.LoggerFactory.getLogger("shop").warn("no pears"); return ""; }
        }"#,
    );
    assert_has(&sandbox.build("shop", &["maven=pom.xml", "sources=java"]), &["pom.xml"]);
    assert_eq!(sandbox.run(&["shop"], &["versions"]), "org.slf4j:slf4j-api 2.0.17 from shop 1.0.0");
    assert!(!sandbox.run(&["shop"], &["jars"]).contains("jdk14"));
    fs::remove_dir_all(sandbox.path("cache")).unwrap();
    if cfg!(feature = "log") {
        let steps = ["forward_logs", "start", "run=Shop", "wait"];
        let program = sandbox.program(&std::env::current_exe().unwrap(), &["shop"], &steps);
        let printed =
            crate::common::child::Child::new(program).env("MAVEN_HOME", "absent").output();
        assert_has(&printed, &["WARN", "shop] no pears"]);
    }
}

/// It needs Maven.
fn the_bridge_of_an_old_log4j_brings_slf4j_along() {
    let sandbox = Sandbox::new();
    sandbox.build("shop", &["maven=org.apache.logging.log4j:log4j-api:2.17.1"]);
    let jars = |steps| {
        let printed = sandbox.run(&["shop"], steps);
        let name = |path: &str| path.rsplit(['/', '\\']).next().unwrap().to_owned();
        printed.lines().map(name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(jars(&["jars"]), "log4j-api-2.17.1.jar");
    if cfg!(feature = "log") {
        assert_eq!(
            jars(&["forward_logs", "jars"]),
            "log4j-api-2.17.1.jar log4j-to-slf4j-2.17.1.jar slf4j-api-1.7.36.jar slf4j-jdk14-1.7.36.jar"
        );
    }
}
