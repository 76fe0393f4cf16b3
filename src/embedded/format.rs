//! The bytes in which a crate carries its library.
//!
//! After the mark come fields, each behind its length in eight bytes. `jcall bundle` finds a program's
//! libraries by that mark, and so need not run it.

use crate::maven::Artifact;

/// Its last byte is the version of the format.
const MARK: &[u8] = b"\xffjcall library\x00\x01";

/// One crate's library.
#[derive(Debug)]
pub struct Contents<'a> {
    /// Of the crate.
    pub name: &'a str,
    pub version: &'a str,
    /// Each is one word, as JNI takes it.
    pub options: Vec<&'a str>,
    pub jars: Vec<Jar<'a>>,
}

#[derive(Debug)]
pub struct Jar<'a> {
    pub file_name: &'a str,
    /// Of the bytes.
    pub hash: &'a str,
    pub artifact: Artifact,
    pub role: Role,
    pub bytes: &'a [u8],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The build script names it.
    Named,
    /// Something else needs it.
    Needed,
    /// It is used only if logs are forwarded, and its API has no other back end.
    LogBridge,
}

impl<'a> Contents<'a> {
    /// The crate, as messages name it.
    pub fn source(&self) -> String {
        format!("{} {}", self.name, self.version)
    }

    #[cfg(feature = "build")]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = MARK.to_vec();
        let mut add = |fields: &[&[u8]]| {
            for field in fields {
                bytes.extend((field.len() as u64).to_le_bytes());
                bytes.extend_from_slice(field);
            }
        };
        add(&[self.name, self.version].map(str::as_bytes));
        self.options.iter().for_each(|option| add(&[b"option", option.as_bytes()]));
        for Jar { file_name, hash, artifact, role, bytes } in &self.jars {
            let Artifact { group, name, classifier, version, package } = artifact;
            add(&[b"jar", file_name.as_bytes(), hash.as_bytes()]);
            add(&[group, name, classifier, version, package].map(String::as_bytes));
            add(&[&[*role as u8], bytes]);
        }
        add(&[b"end"]);
        bytes
    }

    /// Reads the library with which `bytes` begin.
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut fields = Fields(bytes.strip_prefix(MARK)?);
        let (name, version) = (fields.text()?, fields.text()?);
        let mut contents = Self { name, version, options: Vec::new(), jars: Vec::new() };
        loop {
            match fields.text()? {
                "option" => contents.options.push(fields.text()?),
                "jar" => contents.jars.push(fields.jar()?),
                "end" => return Some(contents),
                _ => return None,
            }
        }
    }

    /// Each library in the file of a program.
    pub fn all_in(program: &'a [u8]) -> impl Iterator<Item = Self> {
        let starts = (0..program.len()).filter(|&at| program[at] == MARK[0]);
        starts.filter_map(|at| Self::parse(&program[at..]))
    }
}

struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = u64::from_le_bytes(self.0.split_off(..8)?.try_into().ok()?);
        self.0.split_off(..usize::try_from(length).ok()?)
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.bytes()?).ok()
    }

    fn jar(&mut self) -> Option<Jar<'a>> {
        let (file_name, hash) = (self.text()?, self.text()?);
        let [group, name, classifier, version, package] =
            [(); 5].map(|()| self.text().map(String::from));
        let artifact = Artifact {
            group: group?,
            name: name?,
            classifier: classifier?,
            version: version?,
            package: package?,
        };
        let code = self.bytes()?;
        let mut roles = [Role::Named, Role::Needed, Role::LogBridge].into_iter();
        let role = roles.find(|&role| code == [role as u8])?;
        Some(Jar { file_name, hash, artifact, role, bytes: self.bytes()? })
    }
}
