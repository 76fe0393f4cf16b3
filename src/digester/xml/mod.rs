//! XML events, from the JDK's parser. The other half is in `java/jcall/xml/`.

mod batch;
mod cursor;
pub(super) mod document;
pub(super) mod element;
pub(super) mod location;
mod parser;
mod reader;
pub(super) mod variables;

pub(super) use batch::decode;
pub(super) use cursor::Cursor;
pub(super) use parser::{Options, Parser, path_of_url};
pub(super) use reader::{Event, Reader};
