//! Bindings for whole libraries.

use crate::support::{Program, generator};

/// The name, the Maven coordinates, what to bind, and the least number of classes that this gives.
const LIBRARIES: [(&str, Option<&str>, &str, usize); 5] = [
    ("guava", Some("com.google.guava:guava:33.4.0-jre"), "com.google.**", 400),
    ("java.base", None, "java.base", 1200),
    ("jsoup", Some("org.jsoup:jsoup:1.21.1"), "org.jsoup.**", 80),
    ("kotlin", Some("org.jetbrains.kotlin:kotlin-stdlib:2.1.20"), "kotlin.**", 500),
    ("poi", Some("org.apache.poi:poi-ooxml:5.4.1"), "org.apache.poi.**", 1500),
];

/// Guava, or those that `JCALL_BIND_LIBRARIES` lists: `guava,java.base,jsoup,kotlin,poi`.
/// `JCALL_BIND_EDITION=1` tries that edition.
#[test]
#[ignore = "needs Maven"]
fn bindings_for_a_whole_library_compile_with_no_warning() {
    for wanted in std::env::var("JCALL_BIND_LIBRARIES").as_deref().unwrap_or("guava").split(',') {
        let (_, library, classes, least) =
            LIBRARIES.iter().find(|(name, ..)| *name == wanted).expect(wanted);
        let generator = library.iter().fold(generator(&[classes]), |so_far, it| so_far.maven(it));
        let edition = std::env::var("JCALL_BIND_EDITION").map_or(2, |it| it.parse().unwrap());
        let bindings = generator.edition(edition).generate().unwrap();
        let count = bindings.source.matches("binding::class!").count();
        println!(
            "{wanted}: {count} classes, {} lines, warnings {:#?}",
            bindings.source.lines().count(),
            bindings.warnings
        );
        assert!(count >= *least);
        assert_eq!(Program::with(&bindings).errors("pub mod bindings; fn main() {}"), [].into());
    }
}
