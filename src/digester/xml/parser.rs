//! How documents are parsed, and what they may read.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::document::Document;
use crate::Object;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::types::Scalar;
use crate::vm::{Env, Global, Operand, helper};

#[derive(Clone, Debug, Default)]
pub struct ParserOptions {
    pub namespace_aware: bool,
    pub validating: bool,
    pub xinclude: bool,
    pub schema: Option<PathBuf>,
    /// Public or system identifiers, and the files that stand for them.
    pub registered: Vec<(String, PathBuf)>,
    pub folders: Vec<PathBuf>,
    /// Whether a DTD that cannot be read is skipped, even in an allowed folder.
    pub needs_no_dtd: bool,
}

impl ParserOptions {
    /// Rule files may read what documents may. Most name a DTD that is only in Digester's jar.
    pub fn for_rule_files(&self) -> Self {
        let Self { registered, folders, .. } = self.clone();
        Self { registered, folders, needs_no_dtd: true, ..Self::default() }
    }
}

/// [`ParserOptions`], ready for any number of parses at once.
pub struct Parser {
    pub(super) setup: Global,
    pub namespace_aware: bool,
}

impl Parser {
    pub fn new(options: &ParserOptions, class_loader: Option<&Object>) -> Result<Self> {
        let env = &Env::current()?;
        let flags =
            [options.namespace_aware, options.validating, options.xinclude, options.needs_no_dtd];
        let flags = flags.map(|flag| Operand::Scalar(Scalar::from(flag)));
        let setup = helper!(Setup::new).call_static(env, flags)?.expect_local()?.into_global()?;
        for (id, path) in &options.registered {
            let mut content = Vec::new();
            Document::file_or_resource(path)
                .open(class_loader)
                .and_then(|mut file| Ok(file.read_to_end(&mut content)?))
                .map_err(|error| error.context(format!("cannot read {}", path.display())))?;
            let file = path.to_string_lossy();
            let operands = [Operand::Text(id), Operand::Text(&file), Operand::slice(&content)];
            helper!(Setup::register).call(env, &setup, operands)?;
        }
        for folder in &options.folders {
            std::fs::metadata(folder).map_err(unreadable(folder))?;
            helper!(Setup::allowFolder).call(
                env,
                &setup,
                [Operand::Text(&folder.to_string_lossy())],
            )?;
        }
        if let Some(path) = &options.schema {
            std::fs::metadata(path).map_err(unreadable(path))?;
            helper!(Setup::useSchema)
                .call(env, &setup, [Operand::Text(&path.to_string_lossy())])
                .map_err(|error| {
                error.context_as(ErrorKind::Syntax, format!("schema {}", path.display()))
            })?;
        }
        Ok(Self { setup, namespace_aware: options.namespace_aware })
    }

    /// A file that a document names, if it is in a folder that may be read.
    pub fn allowed_file(&self, path: &Path) -> Result<PathBuf> {
        let (env, path) = (&Env::current()?, path.to_string_lossy());
        let allowed = helper!(Setup::allowedFile)
            .call(env, &self.setup, [Operand::Text(&path)])?
            .text(env)?;
        allowed.map(PathBuf::from).ok_or_else(|| {
            error!(Denied, "{} is not a file in a folder that may be read", excerpt(&path))
        })
    }
}

fn unreadable(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |cause| Error::from(cause).context(format!("cannot read {}", path.display()))
}

/// The file that a `file:` URL names, or `None` for any other URL.
pub fn path_of_url(url: &str) -> Result<Option<PathBuf>> {
    let env = &Env::current()?;
    Ok(helper!(Setup::pathOf).call_static(env, [Operand::Text(url)])?.text(env)?.map(PathBuf::from))
}
