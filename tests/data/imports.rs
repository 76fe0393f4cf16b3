//! `import!`. The expected classes are those that javac finds under the same imports.

use std::path::Path;

use jcall::{Class, ErrorKind, Result, java};

use crate::common::{jvm, refused};

jcall::import!(
    java::nio::{charset::StandardCharsets, file::*},
    java::{lang::r#ref::*, sql::{Array, *}, util::{*, AbstractMap::*, concurrent::Flow::{self, Publisher}}},
    ::java::lang::reflect::*,
);

#[track_caller]
fn name(class: Result<Class>) -> String {
    class.unwrap().canonical_name().into()
}

#[test]
fn names_are_found_and_none_is_rusts() -> Result<()> {
    jvm();
    let text: String = java!(Files::readString(@Path::of("Cargo.toml"), @StandardCharsets::UTF_8))?;
    assert_eq!(text, std::fs::read_to_string(Path::new("Cargo.toml"))?);
    assert_eq!(name(java!(WeakReference::class)), "java.lang.ref.WeakReference");
    assert_eq!(name(java!(Map::Entry::class)), "java.util.Map.Entry");
    assert_eq!(name(java!(SimpleEntry::class)), "java.util.AbstractMap.SimpleEntry");
    assert_eq!(name(java!(Flow::Subscriber::class)), "java.util.concurrent.Flow.Subscriber");
    assert_eq!(name(java!(Publisher::class)), "java.util.concurrent.Flow.Publisher");
    assert_eq!(name(java!(Proxy::class)), "java.lang.reflect.Proxy");
    assert_eq!(name(java!(Thread::State::class)), "java.lang.Thread.State");
    assert_eq!(name(java!(java::sql::Date::class)), "java.sql.Date");
    assert_eq!(name(java!(int::class)), "int");
    Ok(())
}

#[test]
fn a_single_name_wins_and_two_wildcards_tie() {
    jvm();
    assert_eq!(name(java!(Array::class)), "java.sql.Array");
    assert_eq!(
        refused(ErrorKind::Ambiguous, java!(Date::new(0i64))),
        "Date is both java.sql.Date and java.util.Date; import one by name"
    );
}

#[test]
fn a_wildcard_gives_only_public_classes() {
    jvm();
    let message = refused(ErrorKind::ClassNotFound, java!(RegularEnumSet::class));
    assert!(message.contains("of the imports java.nio.file.*, java.lang.ref.*,"), "{message}");
    let message = refused(ErrorKind::ClassNotFound, java!(Duration::ZERO;));
    assert!(message.contains("did you mean java.time.Duration"), "{message}");
    let message = refused(ErrorKind::ClassNotFound, java!(Locale::ROOT::getLanguage();));
    assert_eq!(
        message,
        "java.util.Locale.ROOT is a field and not a class; write `ROOT.getLanguage`"
    );
}

mod inheriting {
    use super::*;

    #[test]
    fn a_glob_of_the_parent_brings_its_imports() {
        jvm();
        assert_eq!(name(java!(List::class)), "java.util.List");
    }
}

mod replacing {
    use super::*;

    jcall::import!(java::time::*, java::sql::Date, java::util::Date, no::Such);

    #[test]
    fn a_modules_own_imports_replace_its_parents() {
        jvm();
        assert_eq!(name(java!(Duration::class)), "java.time.Duration");
        refused(ErrorKind::ClassNotFound, java!(List::class));
        refused(ErrorKind::Ambiguous, java!(Date::class));
        let message = refused(ErrorKind::ClassNotFound, java!(Such::class));
        assert!(message.starts_with("no class no.Such"), "{message}");
    }
}

mod blocks {
    use jcall::{ErrorKind, Result, java};

    use super::{jvm, name, refused};

    #[test]
    fn a_block_may_have_its_own() {
        jvm();
        {
            jcall::import!(java::sql::Date);
            assert_eq!(name(java!(Date::class)), "java.sql.Date");
        }
        refused(ErrorKind::ClassNotFound, java!(Date::class));
    }

    #[test]
    fn the_default_package_wins_over_wildcards_and_java_lang_is_one() -> Result<()> {
        jcall::import!(rivals::{*, lower::*}, java::util::zip::*);
        jvm().compile("package rivals; public interface lower { interface Member {} }")?;
        assert_eq!(name(java!(Member::class)), "rivals.lower.Member");
        jvm().compile("package rivals; public class Process {}")?;
        jvm().compile("public class Adler32 {}")?;
        assert_eq!(name(java!(Adler32::class)), "Adler32");
        refused(ErrorKind::Ambiguous, java!(Process::class));
        Ok(())
    }

    #[test]
    fn a_site_follows_a_class_that_is_compiled_again() -> Result<()> {
        jcall::import!(again::*);
        let read = || {
            Result::<[i32; 2]>::Ok([java!(Edition::NUMBER)?, java!(again::Edition::Entry::NUMBER)?])
        };
        let entry = || name(java!(Edition::Entry::class));
        jvm().compile("package again; public interface Edition extends java.util.Map {}")?;
        assert_eq!(entry(), "java.util.Map.Entry");
        for number in [1, 2] {
            let field = format!("int NUMBER = {number};");
            jvm().compile(&format!(
                "package again; public interface Edition {{ {field} interface Entry {{ {field} }} }}"
            ))?;
            assert_eq!([number; 2], read()?);
            assert_eq!(entry(), "again.Edition.Entry");
        }
        Ok(())
    }

    #[test]
    fn a_site_follows_the_context_loader() -> Result<()> {
        jcall::import!(plugin::*);
        let read = || java!(Plugin::NUMBER as i32);
        for number in [1, 2] {
            let source =
                format!("package plugin; public interface Plugin {{ int NUMBER = {number}; }}");
            let own = jvm()
                .isolated_loader(crate::common::fixtures())?
                .compile(&source)?
                .loader()?
                .unwrap();
            assert_eq!(own.as_context(read)?, number);
        }
        refused(ErrorKind::ClassNotFound, read());
        Ok(())
    }
}
