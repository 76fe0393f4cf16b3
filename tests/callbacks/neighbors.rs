//! Life beside the jni crate, and inside a library that Java loaded.

use std::process::Command;

use jcall::{Error, ErrorKind, Jvm, Object, Result};
use jni::objects::JObject;
use jni::{InitArgsBuilder, JavaVM, jni_sig, jni_str};

use crate::common::support::{built_example, in_own_process, succeeded};
use crate::common::{class, compiled, fixtures, jdk_tool, jvm, refused, thrown};

const WORDS: &str = "[fig, pear, cherry]\nJava's exception came back through Rust\n";

/// What `java` prints to its standard output.
fn java(class_path: &std::path::Path, arguments: &[&std::ffi::OsStr]) -> String {
    let mut java = Command::new(jdk_tool("java"));
    java.args(["-Xcheck:jni", "--enable-native-access=ALL-UNNAMED", "-cp"]).arg(class_path);
    succeeded(java.args(arguments).env_remove("JAVA_TOOL_OPTIONS").output().unwrap())
}

#[test]
fn a_library_that_java_loaded_calls_java_and_rethrows_its_exceptions() {
    let (classes, library) = (compiled("examples/native_library"), built_example("native_library"));
    assert_eq!(java(&classes, &["Words".as_ref(), library.as_ref()]), WORDS);
}

#[test]
fn a_library_may_be_unloaded_loaded_again_and_loaded_twice() -> Result<()> {
    let (classes, library) = (compiled("examples/native_library"), built_example("native_library"));
    let folder = tempfile::tempdir()?;
    let copy = folder.path().join(library.file_name().unwrap());
    std::fs::copy(&library, &copy)?;
    let arguments = [
        "fixtures.Host".as_ref(),
        classes.as_ref(),
        library.as_ref(),
        library.as_ref(),
        copy.as_ref(),
    ];
    assert_eq!(java(&fixtures(), &arguments), WORDS.repeat(3));
    Ok(())
}

#[test]
fn objects_cross_to_the_jni_crate_and_back() -> Result<()> {
    let list = class("java.util.ArrayList").construct(())?;
    let (text, same) = jvm().to_jni()?.attach_current_thread(|env| -> Result<_> {
        let (theirs, text) = (list.to_jni(env)?, env.new_string("pear")?);
        env.call_method(
            &theirs,
            jni_str!("add"),
            jni_sig!("(Ljava/lang/Object;)Z"),
            &[(&text).into()],
        )?;
        Ok((Object::from_jni(&text)?, env.new_global_ref(theirs)?))
    })?;
    assert!(list.call::<Object>("get", 0)?.is_same(&text)?);
    assert!(Object::from_jni(&same)?.is_same(&list)?);
    refused(ErrorKind::Conversion, Object::from_jni(&JObject::null()));
    Ok(())
}

#[test]
fn an_exception_from_the_jni_crate_is_an_exception_here() -> Result<()> {
    fn fail<E: From<jni::errors::Error>>(env: &mut jni::Env<'_>) -> Result<(), E> {
        let empty = env.new_string("")?;
        env.call_method(empty, jni_str!("charAt"), jni_sig!("(I)C"), &[0.into()])?;
        Ok(())
    }

    let vm = jvm().to_jni()?;
    let pending = vm.attach_current_thread(fail::<Error>);
    let caught = vm.attach_current_thread(fail::<jni::errors::Error>).map_err(Error::from);
    for result in [pending, caught] {
        assert_eq!(thrown(result), "java.lang.StringIndexOutOfBoundsException");
    }
    Ok(())
}

#[test]
fn a_thread_goes_on_after_the_jni_crate_has_detached_it() -> Result<()> {
    let vm = jvm().to_jni()?;
    let thread = std::thread::spawn(move || {
        let held = vm.attach_current_thread_for_scope(|_| jvm().object("pear")?.synchronized())?;
        held.call::<i32>("length", ())
    });
    assert_eq!(thread.join().unwrap()?, 4);
    Ok(())
}

#[test]
fn a_jvm_that_the_jni_crate_started_is_joined_but_not_ours_to_shut_down() {
    in_own_process(|| {
        let vm = JavaVM::new(InitArgsBuilder::new().build().unwrap()).unwrap();
        let text =
            vm.attach_current_thread(|env| Object::from_jni(&env.new_string("pear")?)).unwrap();
        refused(ErrorKind::Jvm, Jvm::shared().unwrap().shut_down());
        let shout = jcall::closure(|text: String| Ok(text.to_uppercase()));
        assert_eq!(text.call::<String>("transform", shout).unwrap(), "PEAR");
    });
}
