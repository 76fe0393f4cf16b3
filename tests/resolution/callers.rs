//! Methods that look at their caller, which must find one on the class path.

use jcall::{Class, Object, Result};

use crate::common::class;

#[path = "../../src/class/caller_sensitive.rs"]
mod table;

#[test]
fn the_table_has_every_method_that_the_running_jdk_marks() -> Result<()> {
    let mut marked: Vec<String> = class("kinds.Marked").call_static("callerSensitive", ())?;
    assert!(marked.iter().any(|method| method == "java.lang.Class#forName"), "{marked:?}");
    marked.retain(|method| {
        method.split_once('#').is_none_or(|(class, name)| !table::is_listed(class, name))
    });
    assert_eq!(marked, [""; 0]);
    Ok(())
}

#[test]
fn class_for_name_sees_the_class_path() -> Result<()> {
    assert_eq!(
        class("Class").call_static::<Class>("forName", "kinds.Kinds")?,
        class("kinds.Kinds")
    );
    let pinned = class("Class").method("forName(String)")?;
    for _ in 0..2 {
        assert_eq!(pinned.call_static::<Class>("kinds.Kinds")?, class("kinds.Kinds"));
    }
    Ok(())
}

#[test]
fn the_driver_manager_offers_a_driver_of_the_class_path() -> Result<()> {
    let url: String = class("kinds.Callers").call_static("registerDriver", ())?;
    let driver: Object = class("java.sql.DriverManager").call_static("getDriver", url)?;
    assert_eq!(driver.call::<i32>("getMajorVersion", ())?, 7);
    Ok(())
}

#[test]
fn an_object_stream_reads_a_class_of_the_class_path() -> Result<()> {
    let bytes: Vec<u8> = class("kinds.Callers").call_static("saved", ())?;
    for seen_as in ["java.io.ObjectInputStream", "java.io.ObjectInput"] {
        let stream = class("java.io.ObjectInputStream")
            .construct(class("java.io.ByteArrayInputStream").construct(&bytes)?)?;
        assert_eq!(
            stream.cast(&class(seen_as))?.call::<Object>("readObject", ())?.get::<i32>("value")?,
            42
        );
    }
    Ok(())
}

#[test]
fn a_method_handle_lookup_belongs_to_the_class_path() -> Result<()> {
    let lookup: Object = class("java.lang.invoke.MethodHandles").call_static("lookup", ())?;
    assert_eq!(lookup.call::<Class>("findClass", "kinds.Kinds")?, class("kinds.Kinds"));
    let loader: Object = lookup.call::<Object>("lookupClass", ())?.call("getClassLoader", ())?;
    assert!(loader.is_same(&class("ClassLoader").call_static("getSystemClassLoader", ())?)?);
    Ok(())
}

#[test]
fn set_accessible_has_the_rights_of_the_class_path_and_no_more() -> Result<()> {
    let field = |name, field| class(name).to_object()?.call::<Object>("getDeclaredField", field);
    assert!(
        field("kinds.Callers.Saved", "serialVersionUID")?.call::<bool>("trySetAccessible", ())?
    );
    assert!(!field("String", "value")?.call::<bool>("trySetAccessible", ())?);
    Ok(())
}
