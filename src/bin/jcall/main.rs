//! The `jcall` command, built on the crate's public API and a few hidden items.

mod bind;
mod bundle;
mod classes;
mod classpath;
mod complete;
#[cfg(feature = "digester")]
mod digest;
mod doctor;
mod json;
mod maven;
mod methods;
mod options;
mod output;
mod repl;
mod resolve;
mod run;
mod shown;
mod streams;

use std::process::ExitCode;

use clap::CommandFactory;
use jcall::{Jvm, Object, Result};

use options::{CommandLine, Options, Verb};
use output::Output;
use run::Input;

fn main() -> ExitCode {
    let CommandLine { verb, mut options } = CommandLine::read();
    streams::keep();
    match verb {
        // Left alone, the garbage of a long script fills over half of the largest heap.
        Verb::Run { .. } => options.tune_by_default(&["-XX:MaxNewSize=16m"]),
        // One batch job has no use for short pauses, which cost a sixth of its time. With less
        // inlining, compiling the XML parser takes less time from the rules, and gives code as fast.
        #[cfg(feature = "digester")]
        Verb::Digest { .. } => options.tune_by_default(&[
            "-XX:+UseSerialGC",
            // Elsewhere a JVM may lack the compiler that these are for.
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            "-XX:FreqInlineSize=100",
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            "-XX:MaxInlineLevel=6",
        ]),
        _ => {}
    }
    let mut output = Output::new(options.json, options.keep_going || matches!(verb, Verb::Repl));
    if let Err(error) = perform(verb, &options, &mut output) {
        output.print_error(None, &error);
    }
    // As `java` does at its end, so that shutdown hooks run and `deleteOnExit` deletes.
    if let Some(Err(error)) = Jvm::running().map(|jvm| jvm.shut_down()) {
        output.print_error(None, &error);
    }
    output.status()
}

fn perform(verb: Verb, options: &Options, output: &mut Output) -> Result<()> {
    let session = || options.session(&start(options)?);
    match verb {
        Verb::Eval { statements } => {
            run::statements(&mut session()?, Input::texts(&statements), options, output)
        }
        Verb::Run { file } => {
            let input = Input::open(&file, output)?;
            run::statements(&mut session()?, input, options, output)
        }
        Verb::Repl => repl::repl(session()?, options, output).map(|()| output.clear_failures()),
        Verb::Methods { class, name } => {
            let (class, name) = methods::class_and_name(&class, name.as_deref());
            let class = session()?.class(class)?;
            methods::list(&class, &options.lookup(&class), name, output)
        }
        Verb::Resolve { file: Some(file), .. } => {
            let input = Input::open(&file, output)?;
            resolve::sites(&session()?, options, input, output)
        }
        Verb::Resolve { site, .. } => {
            resolve::sites(&session()?, options, Input::texts(site.as_slice()), output)
        }
        #[cfg(feature = "digester")]
        Verb::Digest(arguments) => {
            let root = digest::digest(&start(options)?, &arguments, options.allow_list()?);
            match root.and_then(|root| shown::Shown::of(&root)) {
                Ok(root) => output.answer(None, root),
                Err(error) => output.error(None, &error),
            }
        }
        Verb::Bind(arguments) => start(options).and_then(|_| bind::bind(&arguments, output)),
        Verb::Classpath { copy_to } => classpath::print(options, copy_to.as_deref(), output),
        Verb::Bundle(arguments) => bundle::bundle(&arguments, options, output),
        Verb::Doctor => output.answer(None, doctor::Report::of(&start(options)?)?),
        Verb::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "jcall", &mut script);
            output.write(&script)
        }
    }
}

fn start(options: &Options) -> Result<Jvm> {
    let jvm = options.builder()?.start()?;
    if options.json {
        // Standard output is for the records alone.
        let system = jvm.class("java.lang.System")?;
        system.call_static::<()>("setOut", system.get_static::<Object>("err")?)?;
    }
    Ok(jvm)
}
