//! The startup cache.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use crate::sandbox::Sandbox;

crate::trials!(
    a_later_run_maps_its_classes_and_a_stale_or_damaged_archive_only_costs_time,
    an_option_of_the_users_for_sharing_rules_it_out
);

/// The folders of the cache that have a claim, or else an archive.
fn entries_with(sandbox: &Sandbox, file: &str) -> Vec<PathBuf> {
    let entries = sandbox.path("cache/startup").read_dir().unwrap().map(|it| it.unwrap().path());
    entries.filter(|entry| entry.join(file).exists()).collect()
}

fn await_archiver(sandbox: &Sandbox) {
    let start = Instant::now();
    while !entries_with(sandbox, "claim").is_empty() {
        assert!(start.elapsed() < Duration::from_secs(100), "the archiver never ended");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn a_later_run_maps_its_classes_and_a_stale_or_damaged_archive_only_costs_time() {
    // Java 17 archives no class of a jar whose path has a space.
    let sandbox = Sandbox::named("plain");
    let build = |fruit: &str| {
        let source =
            format!("public class Shop {{ public static String run() {{ return \"{fruit}\"; }} }}");
        sandbox.write("java/Shop.java", &source);
        sandbox.build("a", &["sources=java", "option=--add-opens=java.base/java.nio=ALL-UNNAMED"]);
    };
    // It also says whether the class came from an archive.
    let run = || {
        let log = "option=-Xlog:class+load:file=loaded.txt::filecount=0";
        let printed = sandbox.run(&["a"], &[log, "startup_cache", "start", "run=Shop"]);
        let loaded = fs::read_to_string(sandbox.path("loaded.txt")).unwrap();
        fs::remove_file(sandbox.path("loaded.txt")).unwrap();
        (printed, loaded.contains("Shop source: shared objects file"))
    };
    // Two old entries, of which the bound has room for the later.
    for (name, days) in [("earlier", 2), ("later", 1)] {
        sandbox.write(&format!("cache/startup/{name}/used"), "");
        let used =
            File::options().write(true).open(sandbox.path(&format!("cache/startup/{name}/used")));
        let used = used.unwrap();
        used.set_len(150 << 20).unwrap();
        used.set_modified(SystemTime::now() - Duration::from_secs(days * 86_400)).unwrap();
    }
    build("pear");
    assert_eq!(run(), ("pear".into(), false));
    await_archiver(&sandbox);
    assert_eq!(run(), ("pear".into(), true));
    assert!(
        sandbox.path("cache/startup/later").exists()
            && !sandbox.path("cache/startup/earlier").exists()
    );

    // A jar that is unpacked again still fits.
    fs::remove_dir_all(sandbox.path("cache/jars")).unwrap();
    assert_eq!(run(), ("pear".into(), true));

    // With a claim in place, no run makes the archive again.
    let entry = entries_with(&sandbox, "classes.jsa").remove(0);
    let mut archive = fs::read(entry.join("classes.jsa")).unwrap();
    archive[8192..].fill(0xff);
    fs::write(entry.join("classes.jsa"), archive).unwrap();
    let claim = File::create(entry.join("claim")).unwrap();
    claim.set_modified(SystemTime::now() + Duration::from_secs(9)).unwrap();
    assert_eq!(run(), ("pear".into(), false));
    // That of a killed archiver is taken over.
    claim.set_modified(SystemTime::now() - Duration::from_secs(60)).unwrap();
    drop(claim);
    assert_eq!(run(), ("pear".into(), false));
    await_archiver(&sandbox);
    assert_eq!(run(), ("pear".into(), true));

    build("fig");
    assert_eq!(run(), ("fig".into(), false));
    await_archiver(&sandbox);
}

fn an_option_of_the_users_for_sharing_rules_it_out() {
    let sandbox = Sandbox::new();
    let steps = ["option=-Xshare:off", "startup_cache", "start", "property=absent"];
    assert_eq!(sandbox.run(&[], &steps), "None");
    assert!(!sandbox.path("cache/startup").exists());
}
