//! The start of a small POI program with the startup cache, and what embedded jars add to a start.

mod common;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use common::{Contender, Effort, compare};
use jcall::{Jvm, Object, Result, java};

const LIBRARIES: [&str; 2] =
    ["org.apache.poi:poi-ooxml:5.4.1", "org.apache.logging.log4j:log4j-to-jul:2.24.3"];

const IN_JAVA: &str = r#"
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
public class Small {
    public static void main(String[] words) throws Exception {
        var written = new XSSFWorkbook();
        written.createSheet("Fruit").createRow(0).createCell(0).setCellValue("pear");
        var bytes = new java.io.ByteArrayOutputStream();
        written.write(bytes);
        var read = new XSSFWorkbook(new java.io.ByteArrayInputStream(bytes.toByteArray()));
        System.out.print(read.getSheet("Fruit").getRow(0).getCell(0).getStringCellValue());
    }
}"#;

fn in_rust() -> Result<String> {
    let written: Object = java!(org::apache::poi::xssf::usermodel::XSSFWorkbook::new())?;
    java!(written.createSheet("Fruit").createRow(0).createCell(0).setCellValue("pear");)?;
    let bytes: Object = java!(java::io::ByteArrayOutputStream::new())?;
    java!(written.write(&bytes);)?;
    let input: Object = java!(java::io::ByteArrayInputStream::new(@bytes.toByteArray()))?;
    let read: Object = java!(org::apache::poi::xssf::usermodel::XSSFWorkbook::new(&input))?;
    java!(read.getSheet("Fruit").getRow(0).getCell(0).getStringCellValue())
}

// It stands for `include_library!`. The file is read once, before any clock starts.
static LIBRARY: std::sync::OnceLock<Vec<u8>> = std::sync::OnceLock::new();
jcall::__announce_library!(|| LIBRARY.get().map_or(&[], |bytes| bytes));

fn child(role: &str) -> Result<()> {
    let builder = Jvm::builder();
    match role {
        "build" => {
            return LIBRARIES
                .iter()
                .fold(jcall::build::Library::new(), |all, it| all.maven(it))
                .build();
        }
        "unpack" => {
            LIBRARY.get_or_init(|| fs::read("jcall-library.bin").unwrap());
            let start = Instant::now();
            builder.resolve_class_path()?;
            print!("{:.1}", start.elapsed().as_secs_f64() * 1e3);
            return Ok(());
        }
        "cached" => builder.startup_cache().start()?,
        _ => builder.start()?,
    };
    in_rust().map(|text| print!("{text}"))
}

fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn time(mut command: Command) -> Duration {
    let start = Instant::now();
    assert_eq!(printed(&mut command), "pear");
    start.elapsed()
}

fn await_archiver(cache: &Path) {
    let mut entries = cache.join("startup").read_dir().unwrap();
    let entry = entries.next().unwrap().unwrap().path();
    while entry.join("claim").exists() {
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(entry.join("classes.jsa").exists());
}

fn main() -> Result<()> {
    if let Ok(role) = env::var("JCALL_BENCH_CHILD") {
        return child(&role);
    }
    let (folder, jars) = (tempfile::tempdir()?, jcall::maven::resolve(LIBRARIES)?);
    let folder = folder.path();
    let class_path = env::join_paths(jars.iter().chain([&folder.into()])).unwrap();
    let home = PathBuf::from(Jvm::shared()?.property("java.home")?.unwrap());
    let command = |program: PathBuf| {
        let mut command = Command::new(program);
        command.current_dir(folder).env("CLASSPATH", &class_path);
        command
    };
    let own = |role: &str, cache: &str| {
        let mut own = command(env::current_exe().unwrap());
        own.env("JCALL_BENCH_CHILD", role).env("JCALL_CACHE_DIR", folder.join(cache));
        own
    };
    fs::write(folder.join("Small.java"), IN_JAVA)?;
    printed(command(home.join("bin/javac")).arg("Small.java"));
    let java = || -> Contender<'_> {
        Box::new(|_| {
            let mut java = command(home.join("bin/java"));
            java.arg("Small");
            time(java)
        })
    };
    let first_run = |_| {
        let _ = fs::remove_dir_all(folder.join("cache"));
        let taken = time(own("cached", "cache"));
        await_archiver(&folder.join("cache"));
        taken
    };
    compare(
        "POI, first run",
        Effort::runs(3),
        java(),
        vec![("startup_cache", None, Box::new(first_run))],
    );
    if common::is_wanted("POI, later runs") {
        first_run(1);
        let rivals: Vec<(_, _, Contender<'_>)> = vec![
            ("plain", None, Box::new(|_| time(own("plain", "cache")))),
            ("startup_cache", Some(0.65), Box::new(|_| time(own("cached", "cache")))),
        ];
        compare("POI, later runs", Effort::runs(7), java(), rivals);
    }
    if common::is_wanted("embedded POI") {
        let mut build = own("build", "");
        build.env_remove("JCALL_CACHE_DIR").env("OUT_DIR", folder);
        printed(build.env("CARGO_PKG_NAME", "poi").env("CARGO_PKG_VERSION", "1"));
        let times = [(); 6].map(|()| printed(&mut own("unpack", "cache")));
        println!(
            "{:<30}  first start {} ms, later ones {} ms",
            "embedded POI",
            times[0],
            times[1..].join(", ")
        );
    }
    Ok(())
}
