//! The slots that the helper classes pass to `Peer.call`, to say what they ask for.

use crate::vm::shared::Peer;

/// Of a stream: move bytes to or from an array.
pub const TRANSFER: usize = Peer::TRANSFER as usize;
/// Of a stream. Any slot but these two closes it.
pub const FLUSH: usize = Peer::FLUSH as usize;
/// Of a future: here is the stage's value. Any other slot brings its exception.
pub const SUCCEEDED: usize = Peer::SUCCEEDED as usize;
