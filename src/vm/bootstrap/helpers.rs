//! Gets the classes of `java/` into the JVM.
//!
//! They live in a loader of their own, which defines each when it is first used and keeps two
//! copies of this crate in one process apart.

use jni::sys::jvalue;

use crate::error::{Result, error};
use crate::vm::bootstrap::methods::{BootstrapMethod, BootstrapMethods};
use crate::vm::values::string::modified_utf8;
use crate::vm::{ClassRef, Env, Global, Local, Reference, helper, registry};

static ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/helpers.bin"));

/// The one helper that belongs to the system class loader, since it stands for the class path.
pub(in crate::vm) const CALLER: &str = "jcall.Caller";

pub(in crate::vm) fn new_loader(env: &Env) -> Result<Global> {
    let constructor =
        BootstrapMethod::find(env, c"java/security/SecureClassLoader", c"<init>", c"()V", false)?;
    // SAFETY: this is a constructor without parameters, and it makes a class loader.
    let class = unsafe { define(env, &*constructor.construct(env, &[])?, "jcall.HelperLoader") }?;
    helper!(HelperLoader::new is "([B)V");
    let length = ARCHIVE.len() as i32;
    // SAFETY: the region is the whole of the new `byte[]`, which the constructor takes.
    unsafe {
        let archive = Local::expect(env, jni!(env, NewByteArray, length))?;
        jni!(env, SetByteArrayRegion, archive.raw(), 0, length, ARCHIVE.as_ptr().cast());
        let id = jni!(env, GetMethodID, class.raw(), c"<init>".as_ptr(), c"([B)V".as_ptr());
        env.check()?;
        Local::expect(env, jni!(env, NewObjectA, class.raw(), id, &jvalue { l: archive.raw() }))?
            .into_global()
    }
}

/// [`CALLER`], which another thread or another copy of this crate may have defined already.
pub(in crate::vm) fn caller(env: &Env) -> Result<ClassRef> {
    let bootstrap = BootstrapMethods::ready()?;
    let loader = &bootstrap.system_loader;
    // SAFETY: `loader` is a class loader, and both ways give a `Class`.
    unsafe {
        let class = define(env, loader, CALLER)
            .or_else(|error| bootstrap.for_name(env, CALLER, loader.raw()).map_err(|_| error))?;
        registry::record(env, &class)
    }
}

/// # Safety
///
/// `loader` is a `ClassLoader`.
unsafe fn define<'e>(env: &'e Env, loader: &Reference, name: &str) -> Result<Local<'e>> {
    let bytes = class_file(name)
        .ok_or_else(|| error!(Jvm, "this build of jcall lacks its helper {name}"))?;
    let name = modified_utf8(&name.replace('.', "/"));
    // SAFETY: the caller's promise, and the name and the bytes outlive the call.
    unsafe {
        let class = jni!(
            env,
            DefineClass,
            name.as_ptr().cast(),
            loader.raw(),
            bytes.as_ptr().cast(),
            bytes.len() as i32
        );
        Local::expect(env, class)
    }
}

/// Reads the format that `build/main.rs` writes.
pub(in crate::vm) fn class_file(name: &str) -> Option<&'static [u8]> {
    let mut rest = ARCHIVE;
    let mut next = || {
        let (length, after) = rest.split_first_chunk()?;
        let part;
        (part, rest) = after.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        Some(part)
    };
    loop {
        let (found, bytes) = (next()?, next()?);
        if found == name.as_bytes() {
            return Some(bytes);
        }
    }
}
