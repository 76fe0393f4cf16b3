//! The JVM itself: finding and starting it, threads, references and raw calls.
//!
//! All of the crate's `unsafe` is here, and what this module exports is sound by itself: every
//! reference knows its class, and a call, field access or array access checks it first. A bug in
//! a layer above can give a wrong error, but cannot hand JNI a wrong type or a dead reference.
//!
//! Four invariants hold throughout, and the `SAFETY` comments lean on them:
//!
//! 1. An [`Env`] belongs to the current thread, which is attached and has no pending exception.
//!    Each JNI function that can throw is followed by [`Env::check`].
//! 2. A [`Reference`] is live and not null for as long as it can be borrowed.
//! 3. A [`ClassRef`] keeps its class loaded, and a loaded class keeps loaded its supertypes and
//!    the classes that its signatures name.
//! 4. A [`Loan`] is dropped, and never leaked. This one the layers above must keep too: they may leak
//!    only an [`Operand`] that owns nothing.

#![allow(unsafe_code)]

/// Calls a function of the JNI table. The caller supplies the `unsafe` block and its reason.
macro_rules! jni {
    ($env:expr, $function:ident $(, $argument:expr)* $(,)?) => {{
        let raw: *mut jni::sys::JNIEnv = $env.raw();
        ((**raw).v1_6.$function)(raw $(, $argument)*)
    }};
}

mod bootstrap;
pub mod callback;
mod classes;
mod hot;
mod invoke;
pub mod native;
mod refs;
pub mod start;
mod thread;
mod values;

pub use bootstrap::{Discovery, Origin, Runtime, class_path};
pub use classes::{ClassRecord, ClassRef, WeakClass};
pub use hot::{
    AdaptedMethod, Adapter, Heat, MAX_HOT_ARGUMENTS, ResultHint, Rows, Shape, Stubs, TextBuffer,
    check_hot_path,
};
pub(crate) use invoke::helper;
pub use invoke::{FieldId, Helper, KnownMethod, MethodId, shared};
pub use refs::{Global, Handle, Instance, Local, Monitor, Reference, Target};
pub use thread::resident::spawn_thread;
pub use thread::{Env, stack};
pub use values::{
    ArrayRef, Chars, CopyBack, Exception, Extent, Loan, Operand, OperandList, Outcome,
    PendingClosure, Raw, RawElement, RawSlice, Span, SpareArray, Text, Transfer, Usage, jni_type,
};

use self::bootstrap::helpers;
use self::classes::registry;
use self::hot::Policy;
use self::thread::attach;
