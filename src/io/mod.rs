//! Streams in both directions, and memory that both sides share.
//!
//! | you have | you want | use |
//! |---|---|---|
//! | an `InputStream` | `Read` and `BufRead` | [`Reader`] |
//! | an `OutputStream` | `Write` | [`Writer`] |
//! | a `Read` | an `InputStream` | [`input_stream`], or [`with_input_stream`] to lend it |
//! | a `Write` | an `OutputStream` | [`output_stream`], or [`with_output_stream`] to lend it |
//! | bytes | a direct `ByteBuffer` | [`DirectBuffer`] |

mod bridge;
mod buffer;
mod failure;
mod reader;
mod writer;

pub use bridge::{input_stream, output_stream, with_input_stream, with_output_stream};
pub use buffer::DirectBuffer;
pub(super) use failure::{exception_class, exception_holding};
pub use reader::Reader;
pub use writer::Writer;

pub use crate::vm::callback::SharedMemory;
