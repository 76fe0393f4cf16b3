//! XML events, from the JDK's parser. The other half is in `java/jcall/xml/`.

mod batch;
mod cursor;
mod document;
mod element;
mod location;
mod parser;
mod reader;
mod variables;

pub(super) use batch::decode;
pub(super) use cursor::Cursor;
pub use document::Document;
pub(super) use document::{RESOURCE, resource};
pub(super) use element::trim;
pub use element::{Attribute, Element};
pub use location::Location;
pub(super) use parser::{Parser, ParserOptions, path_of_url};
pub(super) use reader::{Event, EventReader};
pub(super) use variables::{VariableSource, substitute};
