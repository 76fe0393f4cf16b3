//! Captures what Java prints.
