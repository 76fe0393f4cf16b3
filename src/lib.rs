//! Calls Java by name over JNI. A call means what it means in Java, and costs about what
//! hand-written JNI costs, or less.
//!
//! ```
//! use jcall::{Jvm, Object};
//!
//! // Finds a JVM and starts it, or joins the one that is running.
//! let jvm = Jvm::shared()?;
//!
//! // The overload is the one that javac would choose: here, `max(long, long)`.
//! let larger: i64 = jvm.class("java.lang.Math")?.call_static("max", (1, 2i64))?;
//! assert_eq!(larger, 2);
//!
//! // A `&mut` slice goes by reference: what Java writes, Rust sees.
//! let file: Object = jvm.class("java.io.FileInputStream")?.construct("Cargo.toml")?;
//! let mut buffer = [0u8; 9];
//! let count: usize = file.call("read", (&mut buffer, 0, 9))?;
//! assert_eq!(&buffer[..count], b"[package]");
//! file.call::<()>("close", ())?;
//! # Ok::<(), jcall::Error>(())
//! ```
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | start the JVM, with a class path or options | [`Jvm::shared`], [`Jvm::builder`] |
//! | call by name | [`Class::construct`], [`Class::call_static`], [`Object::call`] |
//! | pin one overload | [`Class::method`], [`Method`] |
//! | see which types cross, or add your own | [`ToJava`], [`FromJava`], [`Arguments`] |
//! | handle a Java exception | [`Error::exception`] |
//! | reach private members, or list members | [`Lookup`] |
//! | use streams as `Read` and `Write` | [`io`] |
//! | pass a closure, or implement an interface | [`closure`], [`Class::implement`] |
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
//! | `serde` | off | `Serde`, for structs to and from beans, records and maps |

#![deny(unsafe_code)]

#[cfg(all(missing_javac, not(doc)))]
compile_error!(
    "jcall compiles a few Java helpers, and found no javac in JAVA_HOME, on PATH or in the usual \
     folders. Install JDK 11 or later: `apt install default-jdk-headless`, `brew install openjdk` \
     or `winget install Microsoft.OpenJDK.21`."
);

#[cfg(feature = "bind")]
pub mod bind;
mod call;
mod class;
mod convert;
#[cfg(feature = "digester")]
pub mod digester;
mod error;
#[cfg(any(doc, doctest))]
pub mod guide;
mod handle;
mod interop;
#[doc(hidden)]
pub mod macros;
pub mod maven;
pub mod reflect;
mod resolve;
pub mod script;
mod sync;
mod typed;
mod types;
mod vm;

pub use call::{Field, Invocation, Lookup, Method, Resolution, Rival};
pub use convert::*;
pub use error::{Error, ErrorKind, Result};
pub use handle::{Class, Jvm, JvmBuilder, Object, Value};
pub use interop::*;
pub use resolve::Phase;
#[allow(unused_imports)]
pub use typed::*;
pub use types::Modifiers;
pub use vm::start::Discovery;
pub use vm::{Exception, Stubs};

#[cfg(doctest)]
#[doc = include_str!("../tests/misuse.md")]
struct Misuse;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
