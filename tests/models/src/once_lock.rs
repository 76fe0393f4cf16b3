//! `std::sync::OnceLock` as loom can see it, which has none of its own.

use loom::sync::Mutex;
use loom::sync::atomic::{AtomicBool, Ordering};

pub struct OnceLock<T> {
    value: std::sync::OnceLock<T>,
    is_set: AtomicBool,
    setting: Mutex<()>,
}

impl<T> Default for OnceLock<T> {
    fn default() -> Self {
        Self {
            value: std::sync::OnceLock::new(),
            is_set: AtomicBool::new(false),
            setting: Mutex::new(()),
        }
    }
}

impl<T> OnceLock<T> {
    pub fn get(&self) -> Option<&T> {
        self.is_set.load(Ordering::Acquire).then(|| self.value.get())?
    }

    pub fn set(&self, value: T) -> Result<(), T> {
        let _turn = self.setting.lock().unwrap();
        self.value.set(value).inspect(|()| self.is_set.store(true, Ordering::Release))
    }
}
