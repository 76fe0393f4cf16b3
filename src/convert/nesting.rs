//! How deep in nested collections this thread's conversion is.

use std::cell::Cell;

use crate::error::{Result, error};
use crate::vm::Env;

/// Only a recursive Rust type nests this deep, and a list that contains itself would take it further.
const MAX_DEPTH: usize = 200;
const LOCALS_PER_LEVEL: usize = 8;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// One level, which lasts until the drop.
#[derive(Debug)]
pub(super) struct Level(());

impl Level {
    pub fn enter(env: &Env) -> Result<Self> {
        let depth = DEPTH.get() + 1;
        if depth > MAX_DEPTH {
            return Err(error!(
                Limit,
                "collections nest deeper than {MAX_DEPTH}; is there a cycle?"
            ));
        }
        // HotSpot's checks take the capacity for a total, and not for so many more.
        env.reserve_locals(32 + depth * LOCALS_PER_LEVEL)?;
        DEPTH.set(depth);
        Ok(Self(()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}
