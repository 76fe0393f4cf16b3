//! Facts about a class that are worked out once.

use std::marker::PhantomData;
use std::sync::OnceLock;

use crate::error::Result;
use crate::vm::{ClassRef, Env};

/// What `compute` gives for `class`, which is kept unless it is an error. Each closure in the source
/// has a cache of its own, so its result must depend on the class alone.
pub fn memoized<'c, T, F>(env: &Env, class: &'c ClassRef, compute: F) -> Result<&'c T>
where
    T: Send + Sync + 'static,
    F: Fn(&Env, &ClassRef) -> Result<T> + 'static,
{
    let (known, _) = class.cache::<(OnceLock<T>, PhantomData<fn(F)>)>();
    match known.get() {
        Some(value) => Ok(value),
        None => compute(env, class).map(|value| known.get_or_init(|| value)),
    }
}
