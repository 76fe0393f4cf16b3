//! Captures what Java prints.

use crate::convert::{FromJava, Lossy, ToJava};
use crate::error::Result;
use crate::handle::{Jvm, Object};
use crate::vm::{Env, Operand, helper};

/// What Java printed during [`capture`], and what the closure gave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Captured<T> {
    /// The closure's result.
    pub value: T,
    /// What went to `System.out`.
    pub stdout: String,
    /// What went to `System.err`.
    pub stderr: String,
}

/// Runs `scope`, and takes what Java prints to `System.out` and `System.err` meanwhile.
///
/// ```
/// use jcall::{capture, java};
///
/// let printed = capture(|| java! { System::out.printf("%d pears", 3); })?;
/// assert_eq!((printed.stdout.as_str(), printed.stderr.as_str()), ("3 pears", ""));
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// It takes what this thread prints, and the threads that Java starts from it, so other tests can
/// print or capture at the same time. It does not take what is printed by threads that ran before,
/// by Rust's other threads, by the common `ForkJoinPool`, or by native code.
///
/// # Errors
///
/// That of `scope`. If it fails or panics, the text is printed after all. To examine the output of a
/// call that should fail, return its result inside an `Ok`.
pub fn capture<T>(scope: impl FnOnce() -> Result<T>) -> Result<Captured<T>> {
    install(&Jvm::shared()?)?;
    let open = Open::begin()?;
    let value = scope()?;
    let [Lossy(stdout), Lossy(stderr)] = open.end()?;
    Ok(Captured { value, stdout, stderr })
}

/// Has both standard streams ask whether the thread that prints has a capture.
fn install(jvm: &Jvm) -> Result<()> {
    // A monitor, since another copy of this crate in the process shares no lock in Rust.
    let _alone = jvm.class("java.io.PrintStream")?.to_object()?.synchronized()?;
    let env = &Env::current()?;
    for is_error in [false, true] {
        let which = || Operand::Scalar(is_error.into());
        let replaced = Option::<Object>::from_outcome(
            env,
            helper!(Capture::install).call_static(env, [which()])?,
        )?;
        let Some(replaced) = replaced else { continue };
        // A logger may have kept the old stream, so that one is routed too, through its protected field.
        let out = jvm.class("java.io.FilterOutputStream")?.lookup().protected().field("out")?;
        let Some(inner) = out.get::<Option<Object>>(&replaced)? else { continue };
        let is_buffer = inner.class()?.name() == "java.io.BufferedOutputStream";
        let buffered = if is_buffer { out.get::<Option<Object>>(&inner)? } else { None };
        let (owner, inner) = (Operand::Instance(&replaced.0), Operand::Instance(&inner.0));
        let routed = helper!(Capture::route)
            .call_static(env, [owner, inner, buffered.operand(env)?, which()])?;
        out.set(&replaced, Object::from_outcome(env, routed)?)?;
    }
    Ok(())
}

/// A capture, which is cancelled if it is dropped before its end.
struct Open {
    capture: Object,
    has_ended: bool,
}

impl Open {
    fn begin() -> Result<Self> {
        let env = &Env::current()?;
        let capture = Object::from_outcome(env, helper!(Capture::begin).call_static(env, [])?)?;
        Ok(Self { capture, has_ended: false })
    }

    fn end(mut self) -> Result<[Lossy; 2]> {
        self.has_ended = true;
        let env = &Env::current()?;
        FromJava::from_outcome(env, helper!(Capture::end).call(env, &self.capture.0, [])?)
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        if !self.has_ended
            && let Ok(env) = Env::current()
        {
            let _ = helper!(Capture::cancel).call(&env, &self.capture.0, []);
        }
    }
}
