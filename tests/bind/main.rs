//! Typed bindings.

#![cfg(feature = "bind")]

#[path = "../common/mod.rs"]
mod common;

mod calls;
#[cfg(feature = "cli")]
mod command;
mod compiler;
mod differential;
mod generated;
mod generator;
mod libraries;
mod support;
mod typed;
