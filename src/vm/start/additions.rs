//! What a JVM gets besides the builder's settings.

use std::path::{Path, PathBuf};

use super::merge::setting;
use crate::error::{Result, error, excerpt};
use crate::vm::hot::runtime_arguments;
use crate::vm::{Env, MethodId, Operand, Target, helper};

/// Unlike settings, these never make a running JVM the wrong one.
#[derive(Debug, Default)]
pub struct Additions {
    pub jars: Vec<PathBuf>,
    /// The jars of the settings that one of those stands in for.
    pub replaced: Vec<PathBuf>,
    /// Each is one word, after the crate that needs it.
    pub options: Vec<(String, String)>,
    pub bundled_home: Option<PathBuf>,
    pub uses_startup_cache: bool,
}

impl Additions {
    /// Appends the jars to a JVM that other code has started.
    pub fn append_jars(&self, env: &Env) -> Result<()> {
        let paths = self.jars.iter().map(|jar| jar.to_string_lossy().into_owned());
        let paths: Vec<String> = paths.collect();
        if paths.is_empty() { Ok(()) } else { env.append_to_class_path(&paths) }
    }

    /// Says which options are not in effect in a JVM that other code has started, if any.
    pub fn lacking_options(&self, env: &Env) -> Result<Option<String>> {
        if self.options.is_empty() {
            return Ok(None);
        }
        let given = runtime_arguments(env)?;
        let given: Vec<_> =
            given.iter().flat_map(|it| each_of(it)).map(|it| setting(&it)).collect();
        let mut lacking = Vec::new();
        for (source, option) in &self.options {
            let mut holds = true;
            for (name, value) in each_of(option).iter().map(|it| setting(it)) {
                let actual = match name.strip_prefix("-D") {
                    Some(property) => env.property(property)?,
                    None => given.iter().rfind(|it| it.0 == name).map(|it| it.1.clone()),
                };
                holds &= actual == Some(value);
            }
            lacking.extend((!holds).then(|| format!("`{}` for {source}", excerpt(option))));
        }
        Ok((!lacking.is_empty()).then(|| {
            format!("other code started the JVM without the option {}", lacking.join(", and "))
        }))
    }

    /// The whole class path, given the entries that the program names and those that are its default.
    pub(super) fn around(&self, named: Vec<PathBuf>, default: Vec<PathBuf>) -> Vec<PathBuf> {
        let is_kept = |entry: &Path| !self.replaced.iter().any(|replaced| replaced == entry);
        let all = named.into_iter().chain(self.jars.iter().cloned());
        all.filter(|entry| is_kept(entry)).chain(default).collect()
    }
}

/// `--add-modules=a,b` as two options, and so with the others that take a list of modules.
fn each_of(option: &str) -> Vec<String> {
    let takes_list = option.starts_with("--add-") || option.starts_with("--enable-");
    match option.rsplit_once('=').filter(|_| takes_list) {
        Some((start, list)) => list.split(',').map(|module| format!("{start}={module}")).collect(),
        None => vec![option.into()],
    }
}

impl Env {
    pub fn append_to_class_path(&self, paths: &[String]) -> Result<()> {
        let system = self.system_loader()?;
        // `java.lang.instrument` asks this method of every system loader that agents can add to.
        let (class, name) = (system.static_class(self)?, "appendToClassPathForInstrumentation");
        let append = MethodId::link(self, class, name, "(Ljava/lang/String;)V", false)
            .map_err(|_| error!(Jvm, "{} cannot be added to; use Loader::child", class.name()))?;
        for path in paths {
            append.call(self, Target::Borrowed(system), &mut [Operand::Text(path)])?;
            helper!(Loaders::recordOnClassPath).call_static(self, [Operand::Text(path)])?;
        }
        Ok(())
    }
}
