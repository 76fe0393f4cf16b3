//! The slots that the helper classes pass to `Peer.call`, to say what they ask for.

use crate::vm::shared::Peer;

/// Of a future: here is the stage's value. Any other slot brings its exception.
pub const SUCCEEDED: usize = Peer::SUCCEEDED as usize;
