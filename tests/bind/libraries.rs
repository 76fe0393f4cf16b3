//! Bindings for whole libraries.

use crate::support::{Program, generator};

/// The name, the Maven coordinates, what to bind, and the least number of classes that this gives.
const LIBRARIES: [(&str, Option<&str>, &str, usize); 6] = [
    ("guava", Some("com.google.guava:guava:33.4.0-jre"), "com.google.**", 400),
    ("java.base", None, "java.base", 1200),
    ("jsoup", Some("org.jsoup:jsoup:1.21.1"), "org.jsoup.**", 80),
    ("jsqlparser", Some("com.github.jsqlparser:jsqlparser:5.1"), "net.sf.jsqlparser.**", 400),
    ("kotlin", Some("org.jetbrains.kotlin:kotlin-stdlib:2.1.20"), "kotlin.**", 500),
    ("poi", Some("org.apache.poi:poi-ooxml:5.4.1"), "org.apache.poi.**", 1500),
];

/// Guava and jsoup, or those that `JCALL_BIND_LIBRARIES` lists with commas. If `tutorials/` has a
/// program for one, that runs too.
#[test]
#[ignore = "needs Maven"]
fn bindings_for_a_whole_library_compile_with_no_warning() {
    for wanted in
        std::env::var("JCALL_BIND_LIBRARIES").as_deref().unwrap_or("guava,jsoup").split(',')
    {
        let (_, library, classes, least) =
            LIBRARIES.iter().find(|(name, ..)| *name == wanted).expect(wanted);
        let generator = library.iter().fold(generator(&[classes]), |so_far, it| so_far.maven(it));
        let bindings = generator.edition(2).generate().unwrap();
        let count = bindings.source.matches("binding::class!").count();
        println!(
            "{wanted}: {count} classes, {} lines, warnings {:#?}",
            bindings.source.lines().count(),
            bindings.warnings
        );
        assert!(count >= *least);
        let tutorial = format!("{}/tests/bind/tutorials/{wanted}.rs", env!("CARGO_MANIFEST_DIR"));
        let program = Program::with(&bindings);
        if let Ok(main) = std::fs::read_to_string(tutorial) {
            program.run(&main, std::env::join_paths(&bindings.class_path).unwrap().as_ref());
        } else {
            assert_eq!(program.errors("pub mod bindings; fn main() {}"), [].into());
        }
    }
}
