//! The examples on real libraries.

use std::fs::File;
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use jcall::{AutoClose, Result, java};

use crate::common::jvm;
use crate::common::support::{built_example, succeeded};

fn example(name: &str) -> Command {
    let mut command = Command::new(built_example(name));
    // On a JDK newer than itself, Lucene logs a warning that would be taken for one of the JVM's.
    command.env("JAVA_TOOL_OPTIONS", "-Xcheck:jni -Djava.util.logging.config.file=none");
    command
}

#[track_caller]
fn printed(command: &mut Command) -> String {
    succeeded(command.output().unwrap())
}

#[test]
#[cfg(feature = "serde")]
#[ignore = "needs Maven"]
fn sql_runs_through_h2() {
    assert_eq!(printed(&mut example("sql")), "fig: 50 g\npear: 180 g\nquince: not weighed\n");
}

#[test]
#[cfg(feature = "serde")]
#[ignore = "needs Maven"]
fn json_runs_through_jackson() {
    let expected = r#"Basket { owner: "Zoë", grams: [180, 50] }
{"owner":"Zoë","grams":[180,50,75]}
"#;
    assert_eq!(printed(&mut example("json")), expected);
}

#[test]
#[ignore = "needs Maven and tar"]
fn a_tar_gz_is_listed_through_commons_compress() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for (name, size, hours) in [("old", 70_000, 250), ("new", 3, 1)] {
        let file = File::create(folder.path().join(name))?;
        file.set_len(size)?;
        file.set_modified(SystemTime::now() - Duration::from_secs(hours * 60 * 60))?;
    }
    let mut tar = Command::new("tar");
    let mut tar =
        tar.args(["czf", "-", "old", "new"]).current_dir(&folder).stdout(Stdio::piped()).spawn()?;
    let listing = printed(example("tar").stdin(tar.stdout.take().unwrap()));
    assert!(tar.wait()?.success());
    assert_eq!(listing, "   70000 bytes    10 days old  old\n       3 bytes     0 days old  new\n");
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn a_zip_file_is_read_through_commons_compress() -> Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    jvm();
    let zip =
        java!(java::util::zip::ZipOutputStream::new(jcall::io::output_stream(file.reopen()?)?)
            as AutoClose)?;
    for (name, text) in [("fruit", "pear\nfig\n"), ("none", "")] {
        zip.call::<()>(
            "putNextEntry",
            java!(java::util::zip::ZipEntry::new(name) as jcall::Object)?,
        )?;
        zip.call::<()>("write", text.as_bytes())?;
    }
    zip.close()?;
    assert_eq!(printed(example("zip").arg(file.path())), "fruit: 2 lines\nnone: 0 lines\n");
    Ok(())
}

/// Only an analyzer that folds case and stems finds both, and the shorter title ranks first.
#[test]
#[ignore = "needs Maven"]
fn lucene_searches_with_an_analyzer_of_our_own() {
    assert_eq!(printed(&mut example("search")), "Growing Pears\nA Pear Tree Grows\n");
}

#[test]
#[ignore = "needs Maven"]
fn poi_writes_and_reads_a_spreadsheet() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("fruit.xlsx");
    assert_eq!(
        printed(example("spreadsheet").arg(&file)),
        "pear: 180 g\nfig: 50 g\ntotal: 230 g\n"
    );

    let zip = jvm().class("java.util.zip.ZipFile")?.construct(file.to_str())?;
    let zip: AutoClose = zip.auto_close()?;
    let sheet: Vec<u8> = java! {
        let entry = zip.getEntry("xl/worksheets/sheet1.xml");
        zip.getInputStream(entry).readAllBytes()
    }?;
    assert!(String::from_utf8_lossy(&sheet).contains("<f>SUM(B1:B2)</f><v>230.0</v>"));
    Ok(())
}

#[test]
#[cfg(feature = "log")]
#[ignore = "needs Maven"]
fn tika_extracts_text_under_a_time_limit_and_logs_through_tracing() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let page = folder.path().join("page.html");
    std::fs::write(&page, "<html><body><p>Pears &amp; <b>figs</b></p></body></html>")?;
    let output = example("extract").arg("120").arg(&page).output()?;
    let logs = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(succeeded(output).trim(), "Pears & figs");
    assert!(logs.contains("DEBUG org.apache.tika.config.TikaConfig: "), "{logs}");
    assert!(!logs.contains("SLF4J") && !logs.contains("StatusLogger"), "{logs}");

    if cfg!(unix) {
        // Tika waits for this input, which is open and stays empty.
        let (input, _open) = std::io::pipe()?;
        let output = example("extract").args(["1", "/dev/stdin"]).stdin(input).output()?;
        let logs = String::from_utf8_lossy(&output.stderr);
        assert!(logs.contains("/dev/stdin: timed out after 1s"), "{logs}");
    }
    Ok(())
}
