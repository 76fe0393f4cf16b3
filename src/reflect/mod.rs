//! What Java's reflection knows: a method's facts, annotations, overrides, searches, bean
//! properties and records.
//!
//! Most of it is methods of [`Class`](crate::Class), [`Object`](crate::Object) and
//! [`Method`](crate::Method). This module has the types that they give, and [`Search`].
//!
//! ```
//! use jcall::reflect::{Annotated, Search};
//!
//! let jvm = jcall::Jvm::shared()?;
//! let (date, deprecated) = (jvm.class("java.util.Date")?, jvm.class("Deprecated")?);
//! assert!(date.method("getYear()")?.has_annotation(&deprecated)?);
//!
//! let search = Search::new([&date]).annotated(&deprecated).returning(&jvm.class("String")?);
//! let names: Vec<_> = search.methods()?.map(|method| method.to_string()).collect();
//! assert_eq!(names, ["toGMTString()", "toLocaleString()"]);
//! # Ok::<(), jcall::Error>(())
//! ```

mod accessors;
mod annotation;
#[cfg(feature = "cli")]
mod declaration;
mod facts;
#[cfg(any(feature = "digester", feature = "serde"))]
mod from_text;
mod generic_type;
mod inner;
mod overriding;
mod parameter;
mod property;
mod record;
mod search;
mod strategy;

pub(crate) use accessors::Convention;
pub use annotation::{Annotated, Annotation};
#[cfg(any(feature = "digester", feature = "serde"))]
pub(crate) use from_text::text_factory;
pub use generic_type::{GenericType, TypeVariable};
pub use parameter::Parameter;
pub use property::Property;
pub use record::RecordComponent;
pub use search::Search;
pub use strategy::Strategy;
