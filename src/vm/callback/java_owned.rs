//! The Rust values that Java objects keep alive, each under a number that is never used again.

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, LazyLock};

use dashmap::DashMap;

use super::{Callback, SharedMemory, entry};
use crate::error::{Error, Result};
use crate::vm::{Env, KnownMethod, Local, Operand};

static TABLE: LazyLock<DashMap<i64, JavaOwned, BuildIdHasher>> = LazyLock::new(DashMap::default);

#[derive(Clone)]
pub(super) enum JavaOwned {
    Callback(Arc<dyn Callback + Send + Sync>),
    Error(Error),
    Memory(#[expect(dead_code, reason = "it is held only to be dropped")] Arc<SharedMemory>),
}

pub(super) fn fresh_id() -> i64 {
    static NEXT: AtomicI64 = AtomicI64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// Keeps `value` until Java has collected the object that `new_owner` makes for its number.
pub(super) fn hold<'e>(
    env: &'e Env,
    value: JavaOwned,
    new_owner: impl FnOnce(i64) -> Result<Local<'e>>,
) -> Result<Local<'e>> {
    static WATCH: KnownMethod =
        KnownMethod::of_class("jcall.Peer", "watch", "(Ljava/lang/Object;J)V");
    entry::peer_class(env)?;
    let id = fresh_id();
    let owner = new_owner(id)?;
    WATCH.call_static(env, [Operand::Borrowed(&owner), Operand::Scalar(id.into())])?;
    // `owner` is still reachable from here, so the release cannot come first.
    TABLE.insert(id, value);
    Ok(owner)
}

#[inline]
pub(super) fn get(id: i64) -> Option<JavaOwned> {
    TABLE.get(&id).map(|held| held.clone())
}

/// The value is handed out, so that its destructor runs under no lock.
pub(super) fn remove(id: i64) -> Option<JavaOwned> {
    TABLE.remove(&id).map(|(_, held)| held)
}

type BuildIdHasher = std::hash::BuildHasherDefault<IdHasher>;

/// The numbers are our own and consecutive, so one multiplication spreads them.
#[derive(Default)]
struct IdHasher(u64);

impl std::hash::Hasher for IdHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_i64((self.0 ^ u64::from(byte)) as i64));
    }

    fn write_i64(&mut self, id: i64) {
        self.0 = (id as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
