//! Libraries by their Maven coordinates. Most tests run the command, which lets each have its own
//! environment, and take their artifacts from a repository that they fill themselves.

#![cfg(feature = "cli")]

mod cache;
mod copies;
mod failures;
mod projects;
mod resolution;
mod sandbox;
mod warnings;
