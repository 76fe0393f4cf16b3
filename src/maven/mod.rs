//! Class paths from Maven coordinates.
