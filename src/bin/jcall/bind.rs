//! `jcall bind`: prints typed bindings as one Rust module.

use clap::Args;
use jcall::Result;
use jcall::bind::Generator;

use crate::json::Record;
use crate::output::{Answer, Output, Paint, warn};

#[derive(Debug, Args)]
pub struct Arguments {
    /// A class, a package, `package.**` with those under it, or a module of the JDK
    #[arg(value_name = "CLASS_OR_PACKAGE", required = true)]
    names: Vec<String>,
    /// The form of the bindings; use 2 for new code
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=2))]
    edition: u32,
}

struct Source(String);

impl Answer for Source {
    fn text(self, _: Paint) -> String {
        self.0
    }

    fn json(self, record: Record) -> Record {
        record.with("source", self.0)
    }
}

/// Binds classes of the running JVM's class path.
pub fn bind(arguments: &Arguments, output: &mut Output) -> Result<()> {
    match Generator::new(&arguments.names).edition(arguments.edition).generate() {
        Ok(bindings) => {
            bindings.warnings.iter().for_each(warn);
            output.answer(None, Source(bindings.source))
        }
        Err(error) => output.error(None, &error),
    }
}
