//! Life beside the jni crate.

use std::io::Write;

use jcall::{Error, ErrorKind, FromJava, Jvm, Object, Result, ToJava, Value};
use jni::objects::JObject;
use jni::{InitArgsBuilder, JavaVM, jni_sig, jni_str};

use crate::common::support::in_own_process;
use crate::common::{class, jvm, refused, thrown};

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

/// Leaves a `StringIndexOutOfBoundsException` pending.
fn fail<E: From<jni::errors::Error>>(env: &mut jni::Env<'_>) -> Result<(), E> {
    let empty = env.new_string("")?;
    env.call_method(empty, jni_str!("charAt"), jni_sig!("(I)C"), &[0.into()])?;
    Ok(())
}

/// Runs `body` on a new thread that this crate attaches, and on one that the jni crate attaches.
fn on_threads_of_both_crates(body: impl Fn(&JavaVM) -> Result<()> + Sync) -> Result<()> {
    let vm = jvm().to_jni()?;
    let attach_ours = || jvm().class("String").map(drop);
    let attach_theirs = || vm.attach_current_thread(|_| Ok(()));
    for attach in [&attach_ours as &(dyn Fn() -> Result<()> + Sync), &attach_theirs] {
        std::thread::scope(|scope| scope.spawn(|| attach().and_then(|()| body(&vm))).join())
            .unwrap()?;
    }
    Ok(())
}

#[test]
fn no_call_runs_while_other_code_has_an_exception_pending() -> Result<()> {
    on_threads_of_both_crates(|vm| {
        let list = class("java.util.ArrayList").construct(())?;
        // The first round is cold, and the last is hot.
        for round in 0..3 {
            // The exception outlasts the jni crate's scope.
            let failure = vm.with_local_frame(4, fail::<jni::errors::Error>).unwrap_err();
            let message = refused(ErrorKind::Jvm, list.call::<bool>("add", "lost"));
            assert!(message.contains("pending"), "{message}");
            let pending = Err::<(), _>(Error::from(failure));
            assert_eq!(thrown(pending), "java.lang.StringIndexOutOfBoundsException");
            assert_eq!(list.call::<i32>("size", ())?, round * 3000);
            (0..3000).try_for_each(|_| list.call("add", "kept"))?;
        }
        Ok(())
    })
}

#[test]
fn the_jni_crate_cannot_detach_a_thread_during_a_call() -> Result<()> {
    struct Detaching;
    impl ToJava for Detaching {
        fn to_java(&self, jvm: &Jvm) -> Result<Value> {
            jvm.to_jni()?.detach_current_thread()?;
            "detached".to_java(jvm)
        }
    }
    impl FromJava for Detaching {
        fn from_java(_: Value) -> Result<Self> {
            Ok(jvm().to_jni()?.detach_current_thread().map(|()| Self)?)
        }
    }

    let (vm, list) = (jvm().to_jni()?, class("java.util.List"));
    let thread = std::thread::spawn(move || {
        vm.attach_current_thread(|_| Ok::<_, Error>(()))?;
        refused(ErrorKind::Other, list.call_static::<()>("of", ("pear", Detaching)));
        assert!(list.call_static::<Vec<Detaching>>("of", ("pear", "fig")).is_err());
        let detach = jcall::closure(|_: Object| Ok(jvm().to_jni()?.detach_current_thread()?));
        assert!(list.call_static::<Object>("of", "pear")?.call::<()>("forEach", detach).is_err());

        // Between calls it can.
        vm.detach_current_thread()?;
        assert!(!vm.is_thread_attached()?);
        list.call_static::<Vec<String>>("of", "pear")
    });
    assert_eq!(thread.join().unwrap()?, ["pear"]);
    Ok(())
}

/// Keeps each piece that is written as a local reference of the frame that `env` stands for.
struct Keeping<'a, 'local> {
    env: &'a mut jni::Env<'local>,
    kept: &'a mut Vec<jni::objects::JString<'local>>,
}

impl Write for Keeping<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.kept.push(self.env.new_string(String::from_utf8_lossy(bytes)).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_callback_cannot_make_references_for_a_frame_outside_it() -> Result<()> {
    on_threads_of_both_crates(|vm| {
        vm.attach_current_thread(|env| {
            let mut kept = Vec::new();
            let written =
                jcall::io::with_output_stream(Keeping { env, kept: &mut kept }, |stream| {
                    stream.call::<()>("write", b"pear")
                });
            assert!(written.unwrap_err().to_string().contains("top JNI stack frame"));
            assert!(kept.is_empty());

            // The callback can have an `Env` of its own, and the outer one works afterwards.
            let inner = jcall::closure(|_: Object| {
                let vm = jvm().to_jni()?;
                vm.attach_current_thread(|env| Object::from_jni(&env.new_string("fig")?))
            });
            let some: Object = class("java.util.Optional").call_static("of", 1)?;
            assert_eq!(some.call::<Object>("map", inner)?.call::<String>("get", ())?, "fig");
            assert_eq!(Object::from_jni(&env.new_string("plum")?)?.to_string(), "plum");
            Ok(())
        })
    })
}

#[test]
fn each_attachment_of_a_thread_gets_a_context_class_loader() -> Result<()> {
    let (vm, threads) = (jvm().to_jni()?, class("Thread"));
    let system: Object = class("ClassLoader").call_static("getSystemClassLoader", ())?;
    let has_loader = move || {
        let thread: Object = threads.call_static("currentThread", ())?;
        let loader: Option<Object> = thread.call("getContextClassLoader", ())?;
        loader.map_or(Ok(false), |loader| loader.is_same(&system))
    };
    let rounds =
        move || (0..20).all(|_| vm.attach_current_thread_for_scope(|_| has_loader()).unwrap());
    assert!(std::thread::spawn(rounds).join().unwrap());
    Ok(())
}

#[test]
fn an_exception_from_the_jni_crate_is_an_exception_here() -> Result<()> {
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
        let optional = Jvm::shared().unwrap().class("java.util.Optional").unwrap();
        let loud = optional.call_static::<Object>("of", text).unwrap().call::<Object>("map", shout);
        assert_eq!(loud.unwrap().call::<String>("get", ()).unwrap(), "PEAR");
    });
}
