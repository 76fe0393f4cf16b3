//! Java source as classes, compiled in memory.

use super::Loader;
use crate::class::note_compiled;
use crate::convert::{FromJava, ToJava};
use crate::embedded::bundle::NO_COMPILER;
use crate::error::{Result, error};
use crate::handle::{Class, Jvm};
use crate::logging::fallback;
use crate::vm::{Env, KnownMethod, Local, Operand, helper};

impl Jvm {
    /// Compiles Java source in memory, and gives its first top-level class.
    ///
    /// The source is what a `.java` file would hold. It can use the class path, with any jars that
    /// were added since the start, and the classes that earlier calls compiled. It has the JVM's
    /// modules, with what `--add-exports` and its like give, and `--enable-preview` holds for it too.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// let twice = jvm.compile("public class Twice { public static int of(int n) { return 2 * n; } }")?;
    /// assert_eq!(twice.call_static::<i32>("of", 21)?, 42);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// [`Jvm::class`] finds the compiled classes by name, unless the class path has that name.
    /// Compiling a name again gives a second class, and the first goes on working. The name then
    /// means the last one that the current thread compiled, or else the last that any thread did.
    ///
    /// # Errors
    ///
    /// - [`Syntax`](crate::ErrorKind::Syntax) if the source does not compile. The message has each
    ///   of javac's errors, with its line and column.
    /// - [`Jvm`](crate::ErrorKind::Jvm) on a JRE, which has no compiler.
    #[doc(alias("javac"))]
    pub fn compile(&self, source: &str) -> Result<Class> {
        self.system_loader()?.compile(source)
    }
}

impl Loader {
    /// As [`Jvm::compile`], against the classes that this loader sees.
    ///
    /// What is compiled here does not keep the loader from being collected.
    ///
    /// # Errors
    ///
    /// As for [`Jvm::compile`].
    pub fn compile(&self, source: &str) -> Result<Class> {
        let env = Env::current()?;
        if helper!(Compiler::isAvailable).call_static(&env, [])?.bits() == 0 {
            return Err(error!(
                Jvm,
                "{NO_COMPILER}, and the Java at {} lacks the module \
                 jdk.compiler; set JAVA_HOME to a JDK",
                env.property("java.home")?.unwrap_or_default()
            ));
        }
        note_compiled();
        // An editor may have put a byte order mark in a file that `include_str!` read.
        let source = source.trim_start_matches('\u{feff}');
        let options = jvm_options(&env)?;
        let operands = [Operand::Text(source), self.operand(&env)?, options.as_deref().into()];
        let compiled = helper!(Compiler::compile).call_static(&env, operands)?;
        match compiled.text(&env)? {
            Some(errors) => Err(error!(Syntax, "the Java source does not compile:\n{errors}")),
            None => Class::from_outcome(&env, compiled),
        }
    }
}

/// The `String[]` that the JVM was started with. The public way to it needs `java.management`.
fn jvm_options(env: &Env) -> Result<Option<Local<'_>>> {
    static OPTIONS: KnownMethod = KnownMethod::of_class(
        "jdk.internal.misc.VM",
        "getRuntimeArguments",
        "()[Ljava/lang/String;",
    );
    match OPTIONS.call_static(env, []) {
        Err(error) if error.is_class_missing() => {
            fallback!(in background, Warn, "javac is not given the JVM's options: {error}");
            Ok(None)
        }
        options => Ok(options?.into_local()),
    }
}
