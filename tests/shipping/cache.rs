//! The unpacked jars, under races, kills, damage and other users.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use crate::common::child::{Child, succeeded};
use crate::sandbox::{Sandbox, assert_has};

crate::trials!(
    a_jar_is_unpacked_once_and_again_after_any_damage,
    processes_that_start_at_once_or_are_killed_leave_a_whole_jar,
    a_cache_that_cannot_be_used_gives_way_to_the_temporary_folder
);

/// With the bytes of the jar of its crate `a`.
fn sandbox() -> (Sandbox, Vec<u8>) {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(1));
    let text: String = std::iter::repeat_with(|| random.alphanumeric()).take(1 << 20).collect();
    sandbox.jar("io.jar", &[("io", &text)]);
    sandbox.build("a", &["class_path=io.jar"]);
    let bytes = fs::read(sandbox.path("io.jar")).unwrap();
    (sandbox, bytes)
}

fn unpacked(sandbox: &Sandbox) -> PathBuf {
    sandbox.run(&["a"], &["jars"]).into()
}

fn a_jar_is_unpacked_once_and_again_after_any_damage() {
    let (sandbox, bytes) = sandbox();
    let jar = unpacked(&sandbox);
    let (seal, folder) = (jar.with_extension("jar.seal"), jar.parent().unwrap());
    let modified = |file: &PathBuf| file.metadata().unwrap().modified().unwrap();
    let (sealed, written) = (modified(&seal), modified(&jar));
    assert_eq!((unpacked(&sandbox), modified(&seal)), (jar.clone(), sealed));

    let overwrite = || fs::write(&jar, vec![0; bytes.len()]).unwrap();
    let damages: [&dyn Fn(); 6] = [
        &overwrite,
        &|| fs::write(&jar, &bytes[..100]).unwrap(),
        &|| fs::remove_file(&jar).and_then(|()| fs::create_dir(&jar)).unwrap(),
        &|| fs::write(&seal, [0xff; 9]).unwrap(),
        &|| fs::remove_dir_all(folder).and_then(|()| fs::write(folder, "")).unwrap(),
        // Only Unix records a change that hides its time.
        &|| {
            std::thread::sleep(Duration::from_millis(20));
            overwrite();
            let time = if cfg!(unix) { written } else { sealed };
            File::options().write(true).open(&jar).unwrap().set_modified(time).unwrap();
        },
    ];
    for (index, damage) in damages.iter().enumerate() {
        damage();
        assert!(unpacked(&sandbox) == jar && fs::read(&jar).unwrap() == bytes, "damage {index}");
    }
}

fn processes_that_start_at_once_or_are_killed_leave_a_whole_jar() {
    let (sandbox, bytes) = sandbox();
    let jar = unpacked(&sandbox);
    for round in 0..8 {
        fs::remove_dir_all(sandbox.path("cache")).unwrap();
        let start = |_| {
            let mut program = sandbox.program(&std::env::current_exe().unwrap(), &["a"], &["jars"]);
            program.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
        };
        let [mut victim, others @ ..] = [0; 5].map(start);
        std::thread::sleep(Duration::from_millis(round));
        victim.kill().and_then(|()| victim.wait()).unwrap();
        for other in others {
            assert_eq!(PathBuf::from(succeeded(other.wait_with_output().unwrap()).trim()), jar);
            assert!(fs::read(&jar).unwrap() == bytes);
        }
    }
    // As a process leaves it that is killed while it writes.
    let draft = jar.with_file_name("killed.draft");
    fs::rename(&jar, &draft).unwrap();
    assert!(unpacked(&sandbox).is_file() && !draft.exists());
}

fn a_cache_that_cannot_be_used_gives_way_to_the_temporary_folder() {
    let (sandbox, bytes) = sandbox();
    sandbox.write("cache", "a file, in which no user can make a folder");
    let spare = unpacked(&sandbox);
    assert!(spare.iter().any(|part| part == "tmp") && fs::read(&spare).unwrap() == bytes);
    assert_eq!(unpacked(&sandbox), spare);
    fs::remove_file(sandbox.path("cache")).unwrap();
    let program = Child::new(sandbox.program(&std::env::current_exe().unwrap(), &["a"], &["jars"]));
    assert_eq!(PathBuf::from(program.env("JCALL_CACHE_DIR", sandbox.path("🍐")).output()), spare);

    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let jar = unpacked(&sandbox);
        assert_ne!(jar, spare);
        for folder in jar.ancestors().skip(1).take(3) {
            fs::set_permissions(folder, PermissionsExt::from_mode(0o777)).unwrap();
            assert_eq!(unpacked(&sandbox), spare, "{}", folder.display());
            fs::set_permissions(folder, PermissionsExt::from_mode(0o700)).unwrap();
        }
        fs::set_permissions(&jar, PermissionsExt::from_mode(0o666)).unwrap();
        assert_eq!(unpacked(&sandbox).metadata().unwrap().permissions().mode() & 0o022, 0);
    }

    for name in ["cache", "tmp"] {
        let _ = fs::remove_dir_all(sandbox.path(name));
        sandbox.write(name, "");
    }
    assert_has(&sandbox.run(&["a"], &["jars"]), &["Io: cannot unpack io.jar", "JCALL_CACHE_DIR"]);
}
