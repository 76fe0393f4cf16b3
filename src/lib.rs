//! Calls Java by name over JNI. A call means what it means in Java, and one that is made often costs
//! about what hand-written JNI costs.
//!
//! ```
//! use jcall::java;
//!
//! // The first call finds a JVM and starts it. The overload is the one that javac would choose.
//! let larger: i64 = java!(Math::max(1, 2i64))?;
//! assert_eq!(larger, 2);
//!
//! // A `&mut` slice is copied in and back: what Java writes, Rust sees.
//! let file = java!(java::io::FileInputStream::new("Cargo.toml"))?;
//! let mut buffer = [0u8; 9];
//! let count: usize = java!(file.read(&mut buffer, 0, 9))?;
//! assert_eq!(&buffer[..count], b"[package]");
//! java!(file.close();)?;
//! # Ok::<(), jcall::Error>(())
//! ```
//!
//! The [`guide`] is the manual. Start with its page on [calls](guide::calls).
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | write a call as Java does | [`java!`], [`import!`] |
//! | start the JVM, with jars or options | [`Jvm::builder`], [`JvmBuilder::maven`] |
//! | wrap a Java library in a crate, or ship a program | [`include_library!`], [crates](guide::crates), [shipping](guide::shipping) |
//! | call by a name that is a string | [`Class::construct`], [`Class::call_static`], [`Object::call`] |
//! | pin one overload | [`Class::method`], [`Method`] |
//! | have rustc check each call | [typed bindings](guide::bindings) |
//! | see which types cross, or add your own | [`ToJava`], [`FromJava`], [`Arguments`] |
//! | handle a Java exception | [`Error::exception`] |
//! | use streams as `Read` and `Write` | [`io`] |
//! | pass a closure, or extend a class | [`closure`], [`scoped_closure`], [`Class::implementation`] |
//! | write native methods, in a library that Java loads | [`on_load!`], [`Class::natives`], [`External`] |
//! | time a call out, or await Java | [`task`], [`Completion`] |
//! | test against Java | [`Jvm::compile`], [`capture`] |
//! | reach private members, or list members | [`Lookup`] |
//! | load jars apart from each other | [`Loader`] |
//! | read annotations, generics and bean properties | [`reflect`] |
//! | run calls that are kept as text | [`script`] |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `cli` | on | the `jcall` command; a library that depends on this crate can turn it off |
//! | `digester` | on | the module `digester`, which builds Java objects from XML by rules |
//! | `bind` | with `cli` | the module `bind`, which generates typed bindings in a build script |
//! | `build` | off | the module `build`, with which a build script [puts a Java library into its crate](guide::crates) |
//! | `log` | off | records of the `log` crate: [Java's logs](guide::service#logs), and one whenever jcall [falls back](guide::process#see-when-jcall-falls-back) |
//! | `futures` | off | `task::Subscription`, for Java's publishers as streams |
//! | `serde` | off | `Serde` and `Rows`, for structs to and from beans, records, maps and SQL rows |
//! | `chrono`, `jiff`, `rust_decimal`, `uuid` | off | conversions for the types of those crates |

#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(unsafe_code)]

#[cfg(all(missing_javac, not(doc)))]
compile_error!(
    "jcall compiles a few Java helpers, and found no javac in JAVA_HOME, on PATH or in the usual \
     folders. Install JDK 11 or later: `apt install default-jdk-headless`, `brew install openjdk` \
     or `winget install Microsoft.OpenJDK.21`."
);

#[cfg(feature = "bind")]
pub mod bind;
pub mod binding;
#[cfg(feature = "build")]
pub mod build;
mod cache;
mod call;
mod class;
mod convert;
#[cfg(feature = "digester")]
pub mod digester;
mod embedded;
mod error;
#[cfg(any(doc, doctest))]
pub mod guide;
mod handle;
mod implement;
pub mod io;
#[cfg(any(feature = "build", feature = "log"))]
mod java_logs;
mod loading;
mod logging;
#[doc(hidden)]
pub mod macros;
pub mod maven;
mod native;
mod process;
pub mod reflect;
mod resolve;
pub mod script;
#[cfg(feature = "serde")]
mod serde;
mod sync;
pub mod task;
mod types;
mod vm;

pub use binding::nullable::Nullable;
pub use call::{Field, Invocation, Lookup, Method, Resolution, Rival};
pub use convert::{
    Arguments, Array, AutoClose, Enum, EnumName, File, FromJava, Iter, List, Lossy, Null, Spread,
    Synchronized, ToJava, Utf16,
};
pub use embedded::VersionChoice;
pub use error::{Error, ErrorKind, Result};
pub use handle::{Class, Jvm, JvmBuilder, Object, Value};
pub use implement::{
    Closure, Implementation, JavaFn, JavaFnMut, ScopedClosure, This, closure, scoped_closure,
};
/// The version of the jni crate that [`Object::from_jni`] and its kin speak.
pub use jni;
pub use loading::Loader;
pub use native::{External, NativeFn, Natives};
pub use process::{Captured, Rethrow, capture};
pub use resolve::Phase;
pub use task::Completion;
pub use types::Modifiers;
pub use vm::{Discovery, Exception, Stubs};

#[cfg(feature = "serde")]
pub use self::serde::{Rows, Serde};

/// For the expansions of macros, and for the command, alone.
#[doc(hidden)]
pub mod __private {
    pub use inventory;

    pub use crate::embedded::{Announcement, bundle};

    pub use crate::native::on_load;
    pub use crate::vm::jni_type::JniType;
    pub type LoadingVm = crate::vm::native::LoadingVm;
    pub type Env = crate::vm::Env;
    pub type Operand<'a> = crate::vm::Operand<'a>;
    pub type Outcome<'e> = crate::vm::Outcome<'e>;
    pub type Takes = crate::convert::Takes;
}

#[cfg(doctest)]
#[doc = include_str!("../tests/misuse.md")]
struct Misuse;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
