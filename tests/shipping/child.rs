//! A build script or a program, whose steps are its arguments. Each is a word, or `word=value`.

use jcall::build::Library;
use jcall::{Jvm, Object, Result, This, java};

// What `include_library!` would embed comes from the files that these variables name.
jcall::__announce_library!(|| library("FIRST"));
jcall::__announce_library!(|| library("SECOND"));
jcall::__announce_library!(|| library("THIRD"));
jcall::__announce_library!(|| library("OWN"), true);

fn library(variable: &str) -> &'static [u8] {
    std::env::var_os(variable).map_or(&[], |file| std::fs::read(file).unwrap().leak())
}

pub fn run_if_child() -> bool {
    let words: Vec<String> = std::env::args().collect();
    let steps = words.iter().skip(2).map(|word| word.split_once('=').unwrap_or((word, "")));
    let outcome = match words.get(1).map(String::as_str) {
        Some("build-script") => build_script(steps),
        Some("program") => program(steps),
        _ => return false,
    };
    outcome.unwrap_or_else(|error| println!("{error:?}"));
    true
}

fn build_script<'a>(steps: impl Iterator<Item = (&'a str, &'a str)>) -> Result<()> {
    let add = |library: Library, (step, value)| match step {
        "maven" => library.maven(value),
        "class_path" => library.class_path(value),
        "sources" => library.sources(value),
        "option" => library.option(value),
        "bind" => library.bind([value]),
        _ => panic!("{step}"),
    };
    steps.fold(Library::new(), add).build()
}

fn program<'a>(steps: impl Iterator<Item = (&'a str, &'a str)>) -> Result<()> {
    let mut builder = Jvm::builder();
    for (step, value) in steps {
        match step {
            "maven" => builder = builder.maven(value),
            "class_path" => builder = builder.class_path(value),
            "option" => builder = builder.option(value),
            "startup_cache" => builder = builder.startup_cache(),
            #[cfg(feature = "log")]
            "forward_logs" => {
                let mut logger = env_logger::builder();
                logger.parse_filters("warn").target(env_logger::Target::Stdout).init();
                builder = builder.forward_logs();
            }
            "start" => builder.clone().start().map_or_else(|why| println!("{why:?}"), drop),
            "start_elsewhere" => {
                let options = jni::InitArgsBuilder::new().option("-Xcheck:jni");
                let options = value.split(' ').fold(options, |all, option| all.option(option));
                jni::JavaVM::new(options.build().unwrap()).unwrap();
            }
            "versions" => builder.library_versions()?.iter().for_each(|it| println!("{it}")),
            "jars" => {
                let entries = builder.resolve_class_path()?;
                entries
                    .iter()
                    .filter(|it| it.is_file())
                    .for_each(|it| println!("{}", it.display()));
            }
            "property" => println!("{:?}", Jvm::shared()?.property(value)?),
            "resources" => println!("{}", resources(value)?.join(" ")),
            "run" => println!("{}", Jvm::shared()?.class(value)?.call_static::<String>("run", ())?),
            "natives" => {
                let grams = |this: This| Ok(this.get::<i32>("count")? * 150);
                let natives = Jvm::shared()?.class(value)?.natives().method("getAsInt", grams);
                natives.register()?;
            }
            "wait" => std::thread::sleep(std::time::Duration::from_millis(2500)),
            _ => panic!("{step}"),
        }
    }
    Ok(())
}

/// The text of each resource of this name on the class path.
fn resources(name: &str) -> Result<Vec<String>> {
    let urls: Vec<Object> = java!(ClassLoader::getSystemClassLoader().resources(name).toArray())?;
    let read = |url: &Object| java!(url.openStream().readAllBytes() as Vec<u8>);
    urls.iter().map(|url| Ok(String::from_utf8(read(url)?).unwrap())).collect()
}
