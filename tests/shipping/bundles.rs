//! `jcall bundle`.

use std::fs;
use std::io::Write;
use std::process::Command;

use crate::common::child::Child;
use crate::sandbox::{Sandbox, assert_has};

crate::trials!(
    what_is_no_program_or_is_in_the_way_is_refused;
    a_moved_bundle_gives_the_same_results_with_no_jdk_in_reach
);

fn bundle(sandbox: &Sandbox, words: &[&str]) -> Child {
    let command = Child::new(Command::new(env!("CARGO_BIN_EXE_jcall")));
    command.within(sandbox.path("")).args(["bundle", "--to", "dist"]).args(words)
}

fn what_is_no_program_or_is_in_the_way_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("text", "pear");
    sandbox.write("shop", "\x7fELF");
    sandbox.write("dist/shop.runtime/notes", "the user's");
    for (program, message) in [
        ("absent", "cannot read absent"),
        ("text", "not a built program"),
        ("shop", "is in the way"),
    ] {
        let (status, _, complaint) = bundle(&sandbox, &[program]).finish();
        assert_eq!(status.code(), Some(1));
        assert_has(&complaint, &[message]);
    }
    assert!(sandbox.path("dist/shop.runtime/notes").exists());
}

/// It needs Maven, and a JDK that jlink can cut.
fn a_moved_bundle_gives_the_same_results_with_no_jdk_in_reach() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "java/Shop.java",
        r#"import java.util.*;
        public class Shop {
            public static String run() throws Exception {
                var trust = javax.net.ssl.TrustManagerFactory.getInstance("PKIX");
                trust.init((java.security.KeyStore) null);
                return List.of(
                    java.nio.charset.Charset.availableCharsets().keySet().hashCode(),
                    String.format(Locale.GERMANY, "%,.1f", 1234.5),
                    Arrays.toString(java.security.Security.getProviders()),
                    Arrays.toString(javax.net.ssl.SSLContext.getDefault().getSupportedSSLParameters().getCipherSuites()),
                    ((javax.net.ssl.X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers().length,
                    java.nio.file.spi.FileSystemProvider.installedProviders().size(),
                    com.sun.net.httpserver.Headers.class,
                    Class.forName("org.apache.commons.io.FileUtils")).toString();
            }
        }"#,
    );
    sandbox.build("a", &["sources=java"]);
    sandbox.write("classes/notes", "noted");
    let steps = ["maven=commons-io:commons-io:2.15.1", "start", "run=Shop"];
    let expected = sandbox.run(&["a"], &steps);
    assert_has(&expected, &["1.234,5", "ECDHE"]);

    // The command looks for libraries anywhere in the file.
    let name = format!("shop{}", std::env::consts::EXE_SUFFIX);
    fs::copy(std::env::current_exe().unwrap(), sandbox.path(&name)).unwrap();
    let mut program = fs::File::options().append(true).open(sandbox.path(&name)).unwrap();
    program.write_all(&fs::read(sandbox.library("a")).unwrap()).unwrap();
    drop(program);
    let words = [&name, "--json", "--maven", "commons-io:commons-io:2.15.1", "-cp", "classes"];
    let report = bundle(&sandbox, &words).output();
    assert!(report.contains("jdk.httpserver") && !report.contains("jdk.compiler"), "{report}");
    fs::rename(sandbox.path("dist"), sandbox.path("moved")).unwrap();
    ["classes", "cache"].iter().for_each(|it| fs::remove_dir_all(sandbox.path(it)).unwrap());

    let steps = [&steps[..], &["resources=notes", "property=java.home"]].concat();
    let program = Child::new(sandbox.program(&sandbox.path("moved").join(name), &["a"], &steps));
    let printed =
        program.env("JAVA_HOME", "absent").env("MAVEN_HOME", "absent").env("PATH", "").output();
    let (results, home) = printed.rsplit_once('\n').unwrap();
    assert_eq!(results, format!("{expected}\nnoted"));
    assert_has(home, &["moved", "shop.runtime"]);
    #[cfg(unix)]
    {
        let mut links = Command::new("find");
        links.arg(sandbox.path("moved")).args(["-type", "l", "-lname", "/*"]);
        assert_eq!(Child::new(links).output(), "", "these lead out of the bundle");
    }
}
