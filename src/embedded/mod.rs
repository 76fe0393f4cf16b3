//! The Java libraries that travel inside a program: which jars are used, and where they lie.

pub mod bundle;
mod choice;
pub mod format;
mod unpack;

use std::ffi::OsString;
use std::path::PathBuf;

pub use choice::VersionChoice;

use crate::error::{Result, error};
use crate::maven::{Artifact, compare_versions};
use crate::vm::start::Additions;
use choice::{Candidate, Place, Rank};
use format::{Contents, Role};

/// Embeds the jars and options of this crate's build script, and declares its bindings here.
///
/// Write it once, anywhere in a crate whose `build.rs` calls `jcall::build::Library::build`. The JVM
/// then has them, whichever crate starts it. The page on [crates](crate::guide::crates) has an example.
#[macro_export]
macro_rules! include_library {
    () => {
        $crate::__announce_library!(|| {
            // The bytes of a `static` are not also copied into the crate's metadata.
            static BYTES: &[::core::primitive::u8] =
                ::core::include_bytes!(::core::concat!($crate::__library_path!(), ".bin"));
            BYTES
        });
        ::core::include!(::core::concat!($crate::__library_path!(), ".rs"));
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __library_path {
    () => {
        ::core::env!(
            "JCALL_LIBRARY",
            "include_library! needs a build.rs that calls jcall::build::Library::build"
        )
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __announce_library {
    ($bytes:expr) => {
        $crate::__announce_library!($bytes, ::core::option_env!("CARGO_BIN_NAME").is_some());
    };
    ($bytes:expr, $is_program:expr) => {
        $crate::__private::inventory::submit! {
            $crate::__private::Announcement { bytes: $bytes, is_program: $is_program }
        }
    };
}

/// One crate's library, which the linker brings here.
#[derive(Debug)]
pub struct Announcement {
    /// Gives what the build script wrote.
    pub bytes: fn() -> &'static [u8],
    /// Whether the crate is the program's own, and no dependency.
    pub is_program: bool,
}

inventory::collect!(Announcement);

/// The libraries of all linked crates, in an order that does not depend on the linker's.
pub struct Linked(Vec<(bool, Contents<'static>)>);

/// What the program itself puts on the class path.
#[derive(Default)]
pub struct Own {
    pub class_path: Vec<PathBuf>,
    /// Coordinates and POMs, and the jars that Maven gave for them.
    pub libraries: Vec<OsString>,
    pub maven_jars: Vec<PathBuf>,
}

impl Linked {
    pub fn gather() -> Result<Self> {
        let mut all = Vec::new();
        for announced in inventory::iter::<Announcement> {
            // On docs.rs a library is empty.
            if let bytes @ [_, ..] = (announced.bytes)() {
                let contents = Contents::parse(bytes).ok_or_else(|| {
                    error!(Jvm, "a crate has one version of jcall in [build-dependencies] and another in [dependencies]")
                })?;
                all.push((announced.is_program, contents));
            }
        }
        // Of two releases of one crate, the newer one's own classes come first.
        all.sort_by(|(one_is_program, one), (other_is_program, other)| {
            let by_name = (!one_is_program, one.name).cmp(&(!other_is_program, other.name));
            by_name.then_with(|| compare_versions(other.version, one.version))
        });
        Ok(Self(all))
    }

    /// Chooses among the versions, and unpacks the jars that are chosen.
    pub fn additions(&self, own: &Own) -> Result<Additions> {
        let (mut additions, mut unpacker) = (Additions::default(), unpack::Unpacker::new());
        for (candidate, is_used) in choice::choose(self.candidates(own)).0 {
            match candidate.place {
                Place::Embedded(jar) if is_used => additions.jars.push(unpacker.unpack(jar)?),
                Place::File(file) if !is_used => additions.replaced.push(file.into()),
                _ => {}
            }
        }
        for (_, library) in &self.0 {
            let of_crate = |&option: &&str| (library.source(), option.to_owned());
            additions.options.extend(library.options.iter().map(of_crate));
        }
        Ok(additions)
    }

    pub fn versions(&self, own: &Own) -> Vec<VersionChoice> {
        choice::choose(self.candidates(own)).1
    }

    /// The bridges that the libraries brought for the logging APIs that have no back end.
    #[cfg(feature = "log")]
    pub fn log_bridges(&self, class_path: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let jars = self.0.iter().flat_map(|(_, library)| &library.jars);
        let brought: Vec<_> = jars.filter(|jar| jar.role == Role::LogBridge).collect();
        if brought.is_empty() {
            return Ok(Vec::new());
        }
        let mut unpacker = unpack::Unpacker::new();
        crate::java_logs::bridges_for(class_path, |wanted| {
            let jar = brought.iter().find(|jar| jar.artifact.coordinate() == wanted);
            jar.map(|jar| unpacker.unpack(jar)).transpose()
        })
    }

    fn candidates<'a>(&'a self, own: &'a Own) -> Vec<Candidate<'a>> {
        let mut embedded = Vec::new();
        for (is_program, library) in &self.0 {
            let jars = library.jars.iter().filter(|jar| jar.role != Role::LogBridge);
            embedded.extend(jars.map(|jar| Candidate {
                artifact: jar.artifact.clone(),
                source: library.source(),
                rank: match jar.role {
                    Role::Named if *is_program => Rank::InProgramsBuild,
                    _ => Rank::Wanted,
                },
                place: Place::Embedded(jar),
            }));
        }
        // Only a jar that may have a rival is worth opening.
        let may_have_rival = |file: &&PathBuf| {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            embedded.iter().any(|other| name.starts_with(&other.artifact.name))
        };
        let of_program = |file: &'a PathBuf| {
            let artifact = Artifact::of(file);
            let is_named = !own.maven_jars.contains(file) || artifact.is_named_in(&own.libraries);
            let rank = if is_named { Rank::InBuilder } else { Rank::Wanted };
            Candidate { artifact, source: "the program".into(), rank, place: Place::File(file) }
        };
        let mut all: Vec<_> =
            own.class_path.iter().filter(may_have_rival).map(of_program).collect();
        all.append(&mut embedded);
        all
    }
}
