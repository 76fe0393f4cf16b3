//! A class whose signatures name an absent class works as far as it would from Java.

use jcall::reflect::Search;
use jcall::{Class, ErrorKind, Null, Object, Result};

use crate::common::{class, refused, thrown};

fn partial() -> Class {
    let partial: Class =
        class("kinds.Lacking").construct(()).unwrap().call("loadClass", "kinds.Partial").unwrap();
    let reflected = partial.to_object().unwrap().call::<Object>("getDeclaredMethods", ());
    assert_eq!(thrown(reflected), "java.lang.NoClassDefFoundError");
    partial
}

#[test]
fn its_other_members_work() -> Result<()> {
    let object = partial().construct(())?;
    assert_eq!(object.call::<String>("takes", 1)?, "int");
    assert_eq!(object.get::<i32>("presentField")?, 3);
    assert_eq!(object.get_property::<String>("title")?, "title");
    assert_eq!(object.call::<String>("holds", &object)?, "List");
    assert!(object.call::<bool>("add", "a")?);
    refused(ErrorKind::NoMatch, object.call::<bool>("add", 1));
    Ok(())
}

#[test]
fn null_fits_the_absent_class_and_nothing_else_does() -> Result<()> {
    let object = partial().construct((Null, 1))?;
    assert_eq!(object.call::<String>("takes", Null)?, "Absent");
    assert!(object.call::<Option<Object>>("gives", ())?.is_none());
    assert!(object.get::<Option<Object>>("missingField")?.is_none());
    refused(ErrorKind::NoMatch, object.call::<String>("takes", "text"));
    Ok(())
}

#[test]
fn its_other_methods_can_be_inspected() -> Result<()> {
    let partial = partial();
    assert_eq!(partial.method("throwing()")?.exception_types()?, [class("Exception")]);
    let deprecated = Search::new([partial.lookup().declared()]).annotated(&class("Deprecated"));
    assert_eq!(
        deprecated.methods()?.map(|method| method.to_string()).collect::<Vec<_>>(),
        ["getTitle()"]
    );
    assert!(
        refused(ErrorKind::ClassNotFound, partial.method("gives()")?.result_type())
            .contains("Absent")
    );
    Ok(())
}
