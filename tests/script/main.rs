//! Call strings and the allow-list.

#[path = "../common/mod.rs"]
mod common;

mod against_javac;
mod allow_list;
mod call_forms;
mod encodings;
mod fuzz;
mod generated;
mod layout;
mod limits;
mod operators;
mod statements;
mod stored;
mod syntax_errors;

use jcall::script::Session;

/// A session that imports `java.util.*` and the fixtures.
fn session() -> Session {
    let mut session = Session::new(&common::jvm());
    session.import("java.util.*").unwrap();
    session.import("sample.*").unwrap();
    session
}

/// The text of what `script` gives in a new session.
#[track_caller]
fn text_of(script: &str) -> String {
    session().eval::<jcall::Value>(script).unwrap().to_string()
}

/// A number from the environment, for a longer run of a random test.
fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|text| text.parse().expect(name))
}

fn run(script: &str) -> jcall::Result<jcall::Value> {
    session().eval(script)
}
