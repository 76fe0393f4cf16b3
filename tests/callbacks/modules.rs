//! Subclasses and compiled source, under the JVM's options for modules.

use std::process::Command;

use jcall::{ErrorKind, Jvm, JvmBuilder, Object, Result, This};

use crate::common::child::Child;
use crate::common::support::in_own_process;
use crate::common::{compiled, fixtures, refused};

fn with_shop() -> JvmBuilder {
    let module = format!("--module-path={}", compiled("tests/callbacks/module").display());
    Jvm::builder().class_path(fixtures()).option(module).option("--add-modules=shop")
}

fn extend_classes_of_modules() -> Result<()> {
    let jvm = with_shop().start()?;
    let till = (jvm.class("shop.api.Till")?.implementation().partial())
        .method("price", || Ok(20))
        .method("tax", |this: This| Ok(this.call_super::<i32>("tax", ())? + 1));
    // The module reads neither the class path nor `java.sql`.
    for till in [
        till.clone(),
        till.clone().interface(&jvm.class("fixtures.Bases.Left")?),
        till.clone().interface(&jvm.class("java.sql.Wrapper")?),
        till.type_arguments(["fixtures.Calls"]),
    ] {
        assert_eq!(till.construct(300)?.call::<i32>("total", ())?, 322);
    }
    let priced = jvm.class("shop.api.Till.Priced")?.implementation().method("price", || Ok(4));
    assert_eq!(priced.build()?.call::<i32>("price", ())?, 4);
    for closed in ["shop.inner.Stock", "shop.api.Till.Guarded"] {
        refused(ErrorKind::Inaccessible, jvm.class(closed)?.implementation().build());
    }

    let scanner = jvm.class("com.sun.source.util.TreeScanner")?.implementation();
    let scanner = scanner.method("reduce", |_: (), second: Object| Ok(second)).build()?;
    assert_eq!(scanner.call::<i32>("reduce", (1, 2))?, 2);
    Ok(())
}

#[test]
fn a_class_that_a_module_exports_can_be_extended() {
    in_own_process(|| extend_classes_of_modules().unwrap());
}

fn compile_under_options() -> Result<()> {
    let path = |folder| compiled(folder).display().to_string();
    let jvm = with_shop()
        .option("--add-exports=shop/shop.inner=ALL-UNNAMED")
        .option("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED")
        .option(format!("--patch-module=shop={}", path("tests/callbacks/patch")))
        .option(format!("-Xbootclasspath/a:{}", path("tests/libraries/versions/one")))
        .option("--enable-preview")
        .start()?;
    let sum = jvm.compile(
        "public class Sum { public static String it() {
            return new lib.Library().version() + (shop.inner.Stock.count() + shop.api.Extra.count())
                + jdk.internal.misc.VM.isBooted();
        } }",
    )?;
    assert_eq!(sum.call_static::<String>("it", ())?, "one320true");
    let preview = match jvm.version()? {
        17..=20 => "switch ((Object) 1) { case Integer n -> true; default -> false; }",
        21..=22 => r#"STR."a".equals("a")"#,
        23..=26 => "1 instanceof byte",
        _ => "true",
    };
    let source = format!("public class Preview {{ public static boolean it = {preview}; }}");
    assert!(jvm.compile(&source)?.get_static::<bool>("it")?);
    Ok(())
}

#[test]
fn source_compiles_under_the_options_of_the_jvm() {
    in_own_process(|| compile_under_options().unwrap());
}

#[test]
fn source_can_use_an_incubator_module_that_was_added() {
    // The JVM warns of such a module, which `in_own_process` would take for a breach of JNI.
    const NAME: &str = "modules::source_can_use_an_incubator_module_that_was_added";
    const IS_CHILD: &str = "JCALL_TEST_INCUBATOR";
    if std::env::var_os(IS_CHILD).is_none() {
        let child = Child::new(Command::new(std::env::current_exe().unwrap()));
        let (status, stdout, stderr) = child.args(["--exact", NAME]).env(IS_CHILD, "1").finish();
        assert!(status.success() && stdout.contains("1 passed"), "{stdout}\n{stderr}");
        return;
    }
    let jvm = Jvm::builder().option("--add-modules=jdk.incubator.vector").start().unwrap();
    let source = "public class Lanes {
        public static int it = jdk.incubator.vector.IntVector.SPECIES_128.length();
    }";
    assert_eq!(jvm.compile(source).unwrap().get_static::<i32>("it").unwrap(), 4);
}
