//! The lock-free parts that a hot call uses. They hold no `unsafe` and know no JVM, so
//! `tests/models` can check them under every interleaving of threads.

mod count;
mod trie;

use std::sync::{OnceLock, atomic};

pub use count::HandleCount;
pub use trie::{Trie, hash_text, spread};
