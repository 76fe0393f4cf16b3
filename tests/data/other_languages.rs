//! The remedies for classes of Kotlin and Scala. The fixtures have the members that kotlinc and scalac write.

use jcall::{ErrorKind, Object, Result, java};

use crate::common::{jvm, refused};

jcall::import!(compiled::*);

#[track_caller]
fn advises(result: Result<()>, remedy: &str) {
    let message = refused(ErrorKind::NoMatch, result);
    assert!(message.ends_with(remedy), "{message}");
}

#[test]
fn kotlins_objects_are_pointed_to() -> Result<()> {
    jvm();
    advises(java!(Registry::size();), "write `Registry::INSTANCE.size(..)`");
    advises(java!(Registry::new();), "its one object is `Registry::INSTANCE`");
    advises(java!(Greeter::create();), "write `Greeter::Companion.create(..)`");
    advises(java!(Greeter::Companion::create();), "write `Companion.create(..)`");
    advises(java!(Greeter::Companion.nothing();), "has no method named nothing");
    assert_eq!(java!(Registry::INSTANCE.size() as i32)?, 3);
    Ok(())
}

#[test]
fn default_arguments_and_mangled_names_are_explained() -> Result<()> {
    jvm();
    let greeter: Object = java!(Greeter::Companion.create())?;
    advises(java!(greeter.greet();), "pass them all, or pin greet$default with Class::method");
    advises(java!(Greeter::new();), "Kotlin's default arguments are not filled in; pass them all");
    advises(java!(greeter.reset();), "to reset$main; pass that to call or call_static");
    advises(java!(Shapes::scale();), "as scale$default$1 and its like give them");
    Ok(())
}

#[test]
fn scalas_objects_are_pointed_to() -> Result<()> {
    const REMEDY: &str =
        r#"jvm.class("compiled.Shapes$")?.get_static::<Object>("MODULE$") gives it"#;
    let object = jvm().class("compiled.Shapes$")?;
    advises(java!(Shapes::area();), REMEDY);
    advises(java!(Shapes::MODULE;), REMEDY);
    advises(java!(object.area();), REMEDY);
    let message = refused(ErrorKind::ClassNotFound, java!(compiled::Shapes::Unit::area();));
    assert!(message.contains(r#"jvm.class("compiled.Shapes.Unit$")"#), "{message}");
    let unit: Object = jvm().class("compiled.Shapes.Unit$")?.get_static("MODULE$")?;
    assert_eq!(java!(unit.area() as i32)?, 1);
    Ok(())
}
