//! Call strings: Java expressions kept as text, and an allow-list for text from someone else.
//!
//! The language is Java's own, without lambdas, loops or declarations of classes. A [`Session`] holds variables and
//! imports, and runs text directly or as a [`Script`] that was parsed once.
//!
//! ```
//! use jcall::script::{Script, Session};
//!
//! let mut session = Session::new(&jcall::Jvm::shared()?);
//! assert_eq!(session.eval::<i64>("Math.max(1, 2L)")?, 2);
//!
//! let shout = Script::parse(r#"word.toUpperCase() + "!""#)?;
//! session.bind("word", "pear")?;
//! assert_eq!(session.run::<String>(&shout)?, "PEAR!");
//! # Ok::<(), jcall::Error>(())
//! ```
//!
//! `docs/call-strings.md` describes the language, and what an [`AllowList`] can and cannot guard.

mod allow;
mod imports;
mod lines;
mod parsed;
mod run;
mod session;
mod stack;
mod statements;
mod syntax;

pub use allow::AllowList;
pub use lines::Lines;
pub use parsed::Script;
pub use session::Session;
pub use statements::Statements;
pub use syntax::SyntaxError;
