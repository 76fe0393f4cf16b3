//! Lets the layers above hang their caches on a class, one for each Rust type.

use std::any::{Any, TypeId};
use std::sync::OnceLock;

/// An append-only list, read without a lock.
#[derive(Default)]
pub(in crate::vm) struct ClassCaches {
    slots: [OnceLock<(TypeId, Box<dyn Any + Send + Sync>)>; 4],
    more: OnceLock<Box<ClassCaches>>,
}

impl ClassCaches {
    #[inline(always)]
    pub(in crate::vm) fn get<T: Default + Send + Sync + 'static>(&self) -> &T {
        let mut list = self;
        loop {
            for slot in &list.slots {
                let (id, value) = slot.get_or_init(|| (TypeId::of::<T>(), Box::<T>::default()));
                if *id == TypeId::of::<T>() {
                    // SAFETY: the id was stored with a value of its type. `downcast_ref` would ask
                    // again through the vtable, on every call by name.
                    return unsafe { &*(&raw const **value).cast::<T>() };
                }
            }
            list = list.more.get_or_init(Box::default);
        }
    }
}
