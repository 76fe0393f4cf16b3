//! Loaders, and jars that arrive after the start.

use std::path::{Path, PathBuf};
use std::process::Command;

use jcall::{ErrorKind, Jvm, Loader, Object, Result, closure};

use crate::common::support::{collect_until, in_own_process, succeeded};
use crate::common::{class, compiled, jdk_tool, jvm, refused, thrown};

fn version(name: &str) -> PathBuf {
    compiled(&format!("tests/libraries/versions/{name}"))
}

/// A folder with an awkward name, and in it a jar of version one.
fn jar_folder(parent: &Path) -> PathBuf {
    let folder = parent.join("a b+c%20#d");
    std::fs::create_dir(&folder).unwrap();
    let mut jar = Command::new(jdk_tool("jar"));
    jar.arg("cf").arg(folder.join("one.jar")).arg("-C").arg(version("one")).arg(".");
    succeeded(jar.output().unwrap());
    folder
}

#[test]
fn two_versions_of_a_class_each_get_their_own_calls_and_do_not_mix() -> Result<()> {
    let load = |name| jvm().isolated_loader(version(name))?.class("lib.Library");
    let (old, new) = (load("one")?, load("two")?);
    let (one, two) = (old.construct(())?, new.construct(())?);
    for _ in 0..3 {
        assert_eq!(one.call::<String>("meet", &one)?, "one meets one");
        assert_eq!(two.call::<String>("meet", &two)?, "two meets two");
    }
    assert_ne!(old, new);
    refused(ErrorKind::NoMatch, one.call::<String>("meet", &two));
    refused(ErrorKind::NoMatch, old.method("meet(Library)")?.call::<String>(&one, &two));
    let message = refused(ErrorKind::NoMatch, old.method("version()")?.call::<String>(&two, ()));
    assert!(message.contains("another class loader"), "{message}");

    let echo = closure(|library: Object| Ok(library));
    assert_eq!(old.call_static::<String>("notify", &echo)?, "one");
    assert_eq!(new.call_static::<String>("notify", &echo)?, "two");
    let swap = closure(move |_: Object| Ok(two.clone()));
    assert_eq!(thrown(old.call_static::<String>("notify", swap)), "jcall.RustException");
    Ok(())
}

#[test]
fn an_isolated_loader_sees_the_jdk_alone_and_a_child_sees_its_parent() -> Result<()> {
    let isolated = jvm().isolated_loader(version("one"))?;
    assert_eq!(isolated.class("java.sql.Date")?, class("java.sql.Date"));
    refused(ErrorKind::ClassNotFound, isolated.class("fixtures.OnClassPath"));
    refused(ErrorKind::ClassNotFound, jvm().class("lib.Library"));
    assert_eq!(
        isolated.child(version("two"))?.class("lib.Library")?,
        isolated.class("lib.Library")?
    );

    let child = jvm().system_loader()?.child(version("two"))?;
    assert_eq!(child.class("fixtures.OnClassPath")?, class("fixtures.OnClassPath"));
    assert!(
        child.class("lib.Library[]")?.loader()?.unwrap().as_object().is_same(child.as_object())?
    );
    assert!(class("String").loader()?.is_none());
    refused(ErrorKind::Conversion, jvm().object("text")?.to::<Loader>());
    Ok(())
}

#[test]
fn a_loader_is_the_context_loader_for_a_scope_even_one_that_panics() -> Result<()> {
    let loader = jvm().isolated_loader(version("two"))?;
    assert_eq!(loader.as_context(|| jvm().class("lib.Library"))?, loader.class("lib.Library")?);
    let panics = std::panic::AssertUnwindSafe(|| loader.as_context::<()>(|| panic!("in scope")));
    assert!(std::panic::catch_unwind(panics).is_err());
    refused(ErrorKind::ClassNotFound, jvm().class("lib.Library"));
    Ok(())
}

#[test]
fn a_dropped_loader_is_collected_whatever_was_done_with_its_classes() -> Result<()> {
    let weak = {
        let loader = jvm().isolated_loader(version("one"))?;
        let library = loader.class("lib.Library")?;
        let object = library.construct(())?;
        object.call::<()>("meet", &object)?;
        object.get::<String>("label")?;
        library.method("version()")?.call::<()>(&object, ())?;
        library.call_static::<()>("notify", closure(|library: Object| Ok(library)))?;
        library.call_static::<()>("fail", ()).unwrap_err().to_string();
        class("java.util.Arrays").call_static::<Vec<Object>>("asList", (&object, &object))?;
        class("Runnable").method("run()")?.call::<()>(&object, ())?;
        loader.as_context(|| jvm().class("lib.Library[]"))?;
        #[cfg(feature = "serde")]
        library.construct_from(&object.to::<jcall::Serde<serde_json::Value>>()?.0)?;
        class("java.lang.ref.WeakReference").construct(&loader)?
    };
    collect_until(|| weak.call::<Option<jcall::Object>>("get", ()).unwrap().is_none());
    Ok(())
}

#[test]
fn a_class_outlives_the_handle_to_its_loader() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let library =
        jvm().isolated_loader(jar_folder(folder.path()).join("*"))?.class("lib.Library")?;
    crate::common::support::collect_garbage();
    assert_eq!(library.call_static::<String>("notify", closure(|it: Object| Ok(it)))?, "one");
    Ok(())
}

#[test]
fn an_entry_that_does_not_exist_is_refused_by_name() {
    assert!(refused(ErrorKind::Io, jvm().isolated_loader("no/such.jar")).contains("no/such.jar"));
    assert!(refused(ErrorKind::Io, jvm().add_class_path("src/*")).contains("src/*"));
}

#[test]
fn a_jar_added_after_the_start_is_on_the_class_path() {
    fn run() -> Result<()> {
        let (jvm, folder) = (Jvm::shared()?, tempfile::tempdir()?);
        let jars = jar_folder(folder.path());
        refused(ErrorKind::ClassNotFound, jvm.class("lib.Library"));
        jvm.add_class_path(jars.join("*"))?;
        jvm.add_class_path(jars.join("one.jar"))?;
        assert_eq!(jvm.class("lib.Library")?.construct(())?.call::<String>("version", ())?, "one");
        jvm.class("Class")?.call_static::<()>("forName", "lib.Library$Listener")?;
        assert_eq!(jvm.class_path()?.iter().filter(|entry| entry.starts_with(&jars)).count(), 1);
        Ok(())
    }

    in_own_process(|| run().unwrap());
}

#[test]
fn a_bound_type_finds_an_isolated_loader_outside_its_context() -> Result<()> {
    struct OfAnObject(Object);
    jcall::binding::class!(OfAnObject = "lib.Library");
    struct WithNoObject(Object);
    jcall::binding::class!(WithNoObject = "lib.Library");

    let class = jvm().isolated_loader(version("one"))?.class("lib.Library")?;
    refused(ErrorKind::ClassNotFound, WithNoObject::class());
    let library = OfAnObject::try_from(class.construct(())?)?;
    assert_eq!(library.call::<String>("version", ())?, "one");
    assert_eq!(*WithNoObject::class()?, class);
    Ok(())
}
