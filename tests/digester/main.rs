//! The XML rule engine.

#![cfg(feature = "digester")]

#[path = "../common/mod.rs"]
mod common;

mod allow_list;
mod calls;
#[cfg(feature = "cli")]
mod command;
mod commons;
mod conversions;
mod creation;
mod dialects;
mod engine;
mod errors;
mod input;
mod java_code;
mod limits;
mod matching;
mod originals;
mod outside;
mod plugins;
mod properties;
mod rule_files;
mod support;
mod tomcat;
mod transcripts;
mod validator;
