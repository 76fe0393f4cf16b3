//! The Rust side of Plugin.java. The property `fault` makes its loading fail.

use jcall::jni::EnvUnowned;
use jcall::jni::objects::{JClass, JObject};
use jcall::{Error, External, Jvm, Object, Result, Rethrow, java};

// The macro must not count as the user's unsafe code.
#[forbid(unsafe_code)]
mod loading {
    jcall::on_load!(super::load);
}

fn load(jvm: Jvm) -> Result<()> {
    match jvm.property("fault")?.as_deref() {
        Some("error") => return Err(Error::other("no licence")),
        Some("panic") => std::panic::resume_unwind(Box::new("out of pears")),
        Some("exception") => java!(Integer::parseInt("x");)?,
        Some("parent") => {
            return jvm.class("fixtures.Host")?.natives().method("answer", || Ok(42)).register();
        }
        _ => {}
    }
    jvm.class("Plugin")?
        .natives()
        .method("findOnRustThread", |name: String| {
            std::thread::spawn(move || find(&name)).join().unwrap()
        })
        .method("wrap", |text: String| Ok(External::new(text)))
        .method("unwrap", |wrapped: External<String>| Ok(String::clone(&wrapped)))
        .partial()
        .register()
}

/// The class by jcall's lookup, and whether a library that asks the context loader gets the same.
fn find(name: &str) -> Result<String> {
    let class = Jvm::shared()?.class(name)?;
    let loader: Object = java!(Thread::currentThread().getContextClassLoader())?;
    Ok(format!("{} {}", class.name(), class == java!(loader.loadClass(class.name()))?))
}

#[unsafe(no_mangle)]
extern "system" fn Java_Plugin_parse<'a>(mut env: EnvUnowned<'a>, _: JClass, text: JObject) -> i32 {
    env.with_env(|_| java!(Integer::parseInt(Object::from_jni(&text)?))).resolve::<Rethrow>()
}
