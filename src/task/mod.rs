//! Time limits, cancellation and async code, for any executor.
//!
//! The page on [services](crate::guide::service) shows these together.

mod blocking;
mod completion;
mod interrupt;
mod mailbox;
mod pool;
mod promise;
#[cfg(feature = "futures")]
mod subscription;
mod timeout;

pub use blocking::{Blocking, blocking};
pub use completion::Completion;
pub use promise::promise;
#[cfg(feature = "futures")]
pub use subscription::Subscription;
pub use timeout::timeout;
