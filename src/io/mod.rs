//! Streams, channels and text in both directions, and buffers. The guide's
//! [page on streams](crate::guide::streams) says which to use.
//!
//! | you have | you want | use |
//! |---|---|---|
//! | an `InputStream`, a `ReadableByteChannel` or a `java.io.Reader` | `Read` and `BufRead` | [`Reader`] |
//! | an `OutputStream`, a `WritableByteChannel` or a `java.io.Writer` | `Write` | [`Writer`] |
//! | a `SeekableByteChannel` or a `RandomAccessFile` | `Read`, `Write` and `Seek` | [`Channel`] |
//! | a `Read` | an `InputStream` | [`input_stream`], or [`with_input_stream`] to lend it |
//! | a `Write` | an `OutputStream` | [`output_stream`], or [`with_output_stream`] |
//! | a `Read + Seek` | a `SeekableByteChannel` | [`channel()`], or [`with_channel`] |
//! | a `Read + Write + Seek` | the same | [`writable_channel`], or [`with_writable_channel`] |
//! | bytes | a `ByteBuffer` | [`Buffer`] for one call, or a [`DirectBuffer`] to share |

mod bridge;
mod buffer;
mod channel;
mod direct_buffer;
mod failure;
mod port;
mod reader;
mod to_java;
mod writer;

pub use buffer::Buffer;
pub use channel::Channel;
pub use direct_buffer::DirectBuffer;
pub(super) use failure::{exception_class, exception_holding};
pub use reader::Reader;
pub use to_java::{
    channel, input_stream, output_stream, with_channel, with_input_stream, with_output_stream,
    with_writable_channel, writable_channel,
};
pub use writer::Writer;

pub use crate::vm::callback::SharedMemory;
