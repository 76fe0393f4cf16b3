//! Class loaders, and classes compiled from source.

mod compile;
mod loader;

pub use loader::Loader;
