//! Options, in every form in which people give them to `java`.

use std::fs;
use std::path::Path;
use std::process::Command;

use jcall::{ErrorKind, Jvm, JvmBuilder};

use crate::child::{Child, Outcome, assert_mentions, builder, checked, entries};
use crate::common::{fixtures, jdk_tool, refused};

entries! {
    Parent options_mean_what_they_mean_to_java,
    Parent an_argument_file_is_read_as_java_reads_it,
    Program print_settings,
    Alone what_cannot_work_is_refused_before_the_one_try_is_spent,
    Parent the_environment_wins_over_our_defaults_and_loses_to_the_builder,
    Program print_flags,
    #[cfg(unix)]
    Parent a_warning_at_the_start_comes_out_in_order,
    Alone a_property_can_hold_any_text,
    #[cfg(target_os = "linux")]
    ParentWithLocales a_german_locale_reaches_java_and_leaves_c_alone,
    #[cfg(target_os = "linux")]
    Program start_in_german,
}

/// The child's arguments are its options.
fn with_arguments(builder: JvmBuilder) -> JvmBuilder {
    std::env::args().skip(1).fold(builder, JvmBuilder::option)
}

fn print_settings() -> Outcome {
    let settings = with_arguments(checked()).start()?.class("process.Settings")?;
    Ok(settings.call_static("main", Vec::<String>::new())?)
}

/// Holds what a JVM gets from `ours` to what it gets from the `java` launcher for `javas`.
fn assert_agree(folder: &Path, ours: &[&str], javas: &[&str]) -> String {
    let java = Child::new(Command::new(jdk_tool("java"))).within(folder);
    let expected = java.args(["-Xcheck:jni"]).args(javas).args(["process.Settings"]).output();
    assert_eq!(Child::of(print_settings).within(folder).args(ours).output(), expected, "{ours:?}");
    expected
}

fn options_mean_what_they_mean_to_java() -> Outcome {
    let (folder, fixtures) = (tempfile::tempdir()?, fixtures().display().to_string());
    fs::create_dir(folder.path().join("my - mods"))?;
    let javas =
        [
            &[
                "-cp",
                "replaced",
                "-server",
                "-p",
                "my - mods",
                "--upgrade-module-path",
                "my - mods",
            ][..],
            &["--add-opens", "java.base/java.lang=ALL-UNNAMED", "--add-modules", "java.sql"],
            &["--add-exports", "java.base/sun.nio.ch=ALL-UNNAMED", "-Xmx64m", "-XX:+UseSerialGC"],
            &["--add-reads=java.sql=ALL-UNNAMED", "--limit-modules", "java.se", "-ea", "-client"],
            &["--patch-module", "java.sql=my - mods", "-Xdiag", "-Dwords=a -b  c "],
            &["--class-path", &fixtures],
        ]
        .concat();
    let settings = assert_agree(folder.path(), &javas, &javas);
    assert_mentions(settings, "--module-path=my - mods");

    let joined = [
        "-classpath replaced -server",
        " -p my - mods --upgrade-module-path \"my - mods\"",
        "--add-opens java.base/java.lang=ALL-UNNAMED  --add-modules\tjava.sql ",
        "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED -Xmx64m -XX:+UseSerialGC --add-reads",
        "java.sql=ALL-UNNAMED",
        "--limit-modules java.se -ea -client --patch-module java.sql=my - mods",
        "-Xdiag -Dwords=a -b  c ",
        &format!("--class-path={fixtures}"),
    ];
    assert_agree(folder.path(), &joined, &javas);
    Ok(())
}

fn an_argument_file_is_read_as_java_reads_it() -> Outcome {
    let folder = tempfile::tempdir()?;
    let text = r#"# A comment, and then two options.
        -Dplain=a\b   -Dquoted="a b # \t\\\"'" # Another comment.
        '-Dsingle=a "b"' -Dpart=c:\Program" "Files
        "-Djoined=one:\
            two\
            \ three"
        -Dopen="to the end of the line
        --add-opens
        java.base/java.util=ALL-UNNAMED
        -Dlast="open at the end"#;
    fs::write(folder.path().join("unix options"), text)?;
    fs::write(folder.path().join("windows"), text.replace('\n', "\r\n").replace("-D", "-Dw."))?;
    fs::write(folder.path().join("empty"), "")?;
    fs::write(folder.path().join("stop"), "--disable-@files")?;
    let fixtures = fixtures().display().to_string();
    let words = ["@unix options", "@windows", "@empty", "-p", "@@mods", "-cp", &fixtures];
    assert_mentions(assert_agree(folder.path(), &words, &words), "-Djoined=one:two three");

    // Notepad begins a file with a byte order mark.
    fs::write(folder.path().join("marked"), "\u{feff}-Dmarked=yes")?;
    let ours = ["@marked", "@stop", "-p", "@windows", "-cp", &fixtures];
    assert_agree(
        folder.path(),
        &ours,
        &["-Dmarked=yes", "--module-path=@windows", "-cp", &fixtures],
    );
    Ok(())
}

fn what_cannot_work_is_refused_before_the_one_try_is_spent() -> Outcome {
    let launchers = "-jar -m --module --module=a/b --source -version --version -showversion \
        --show-version -? -h -help --help -X --help-extra --list-modules -d --describe-module \
        --dry-run --validate-modules -splash:a.gif -XshowSettings -XshowSettings:vm \
        -Xinternalversion -Xlog:help -agentlib:jdwp=help -Xshare:dump -XstartOnFirstThread";
    let malformed = "Main abort exit -p -cp --add-opens --add-modules= @ @no-such-file";
    for option in launchers.split(' ').chain(malformed.split(' ')) {
        let error = refused(ErrorKind::Jvm, builder().option(option).start());
        assert_mentions(error, option.trim_start_matches('@'));
    }
    for (option, why) in [
        ("-jar app.jar", "names a program"),
        ("--add-opens -Xmx1g", "needs a value"),
        ("-Xmx 1g", "neither an option"),
        ("", "neither an option"),
        ("-Da=\0", "NUL"),
        ("-minimal", "minimal"),
    ] {
        assert_mentions(refused(ErrorKind::Jvm, builder().option(option).start()), why);
    }
    #[cfg(unix)]
    refused(ErrorKind::Limit, builder().option("@/dev/zero").start());
    builder().start()?;
    Ok(())
}

fn print_flags() -> Outcome {
    let jvm = with_arguments(checked()).start()?;
    let kind = jvm.class("com.sun.management.HotSpotDiagnosticMXBean")?;
    let beans = jvm.class("java.lang.management.ManagementFactory")?;
    let bean: jcall::Object = beans.call_static("getPlatformMXBean", &kind)?;
    for flag in ["ThreadStackSize", "ReduceSignalUsage"] {
        print!(
            "{} ",
            bean.call::<jcall::Object>("getVMOption", flag)?.call::<String>("getValue", ())?
        );
    }
    println!("{}", jvm.property("java.class.path")?.unwrap());
    Ok(())
}

fn the_environment_wins_over_our_defaults_and_loses_to_the_builder() -> Outcome {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("vm"), "-XX:ThreadStackSize=3072")?;
    let all = "-Xss64m '-XX:-ReduceSignalUsage' -Djava.class.path=\"my lib\"";
    for (variable, given, expected) in [
        (all, &[][..], "65536 false my lib"),
        (all, &["-Xss2m", "-Xrs", "-cp", "lib"], "2048 true lib"),
        ("-XX:VMOptionsFile=vm", &[], "3072 true ."),
    ] {
        let child = Child::of(print_flags).within(&folder).env("JAVA_TOOL_OPTIONS", variable);
        let (_, printed, notices) = child.args(given).finish();
        assert_eq!(printed, expected, "{notices}");
    }
    Ok(())
}

#[cfg(unix)]
fn a_warning_at_the_start_comes_out_in_order() -> Outcome {
    let fixtures = fixtures().display().to_string();
    // Every Java warns of the first, and those after 12 of the second too.
    let options = [
        "-XX:MaxRAMFraction=2",
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-Xverify:none",
        "-cp",
        &fixtures,
    ];
    let java = Child::new(Command::new(jdk_tool("java"))).args(["-Xcheck:jni"]).args(options);
    let [expected, ours] =
        [java.args(["process.Settings"]), Child::of(print_settings).args(options)]
            .map(|child| child.env("JAVA_TOOL_OPTIONS", "-Dnoticed=first").finish());
    assert_mentions(&expected.2, "VM warning: Option");
    assert_eq!(ours, expected);
    Ok(())
}

fn assert_properties_arrive(builder: JvmBuilder) -> jcall::Result<Jvm> {
    let properties = [("latin", "é"), ("wide", "日本€😀"), ("名", "name"), ("twice", "ü")];
    let builder = builder.property("twice", "日");
    let jvm =
        properties.iter().fold(builder, |all, (name, value)| all.property(name, value)).start()?;
    for (name, value) in properties {
        assert_eq!(jvm.property(name)?.as_deref(), Some(value));
    }
    Ok(jvm)
}

fn a_property_can_hold_any_text() -> Outcome {
    Ok(assert_properties_arrive(builder()).map(drop)?)
}

#[cfg(target_os = "linux")]
fn a_german_locale_reaches_java_and_leaves_c_alone() -> Outcome {
    let (folder, name) = (tempfile::tempdir()?, "de_DE.ISO-8859-1");
    let localedef = Child::new(Command::new("localedef")).args(["-i", "de_DE", "-f", "ISO-8859-1"]);
    localedef.args([folder.path().join(name)]).output();
    std::os::unix::fs::symlink(fixtures(), folder.path().join("é"))?;
    let german = || Child::of(start_in_german).env("LOCPATH", folder.path()).env("LC_ALL", name);
    assert_eq!(german().within(&folder).output(), "started");
    assert_eq!(
        german().within(&folder).args(["--add-modules=nope"]).finish().1.lines().last(),
        Some("failed")
    );
    Ok(())
}

#[cfg(target_os = "linux")]
fn start_in_german() -> Outcome {
    assert_mentions(
        builder().property("java.locale.providers", "日").start().unwrap_err(),
        "encoding",
    );
    if let Ok(jvm) = assert_properties_arrive(with_arguments(checked().class_path("é"))) {
        jvm.class("process.Probe")?;
        assert_eq!(jvm.class("String")?.call_static::<String>("format", ("%.1f", 1.5))?, "1,5");
        println!("started");
    } else {
        println!("failed");
    }
    // SAFETY: the text is terminated, and the second pointer may be null.
    assert_eq!(unsafe { libc::strtod(c"1.5".as_ptr(), std::ptr::null_mut()) }, 1.5);
    Ok(())
}
