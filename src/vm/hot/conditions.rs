//! What this JVM's options and free memory allow the hot path.

use std::sync::OnceLock;
use std::sync::atomic::Ordering;

use super::adapter::LIVE_ADAPTERS;
use super::maker::{MAX_ADAPTERS, Setback};
use crate::error::Result;
use crate::vm::{ArrayRef, Env, KnownMethod, Operand, Outcome, helper};

/// The options that bound the memory for classes and for compiled code.
const SPACE_OPTIONS: [&str; 3] =
    ["MaxMetaspaceSize=", "CompressedClassSpaceSize=", "ReservedCodeCacheSize="];
/// Under such a bound, adapters get an eighth of it, and the program keeps the rest.
const SHARE_OF_SPACE: u64 = 8;
/// What the JDK's classes for method handles and stubs take of that share, and then each adapter.
const FIRST_ADAPTER_BYTES: u64 = 2 << 20;
const ADAPTER_BYTES: u64 = 32 << 10;

static CONDITIONS: OnceLock<Result<Conditions, Setback>> = OnceLock::new();

#[derive(Debug)]
pub(super) struct Conditions {
    pub(super) version: u32,
    pub(super) has_jit: bool,
    pub(super) is_jni_checked: bool,
    /// Whether the JVM throws `StackOverflowError` at another depth than the usual one.
    pub(super) has_resized_stack_zones: bool,
    most_adapters: usize,
}

/// Reads the conditions. This is done as the JVM starts, since later it may have no memory to spare.
pub(super) fn learn(env: &Env) {
    CONDITIONS.get_or_init(|| {
        Conditions::read(env)
            .map_err(|error| Setback::Failed(format!("the JVM's options cannot be read: {error}")))
    });
}

impl Conditions {
    pub(super) fn get() -> Result<&'static Self, Setback> {
        let starting = || Setback::Shortage("the JVM is still starting".into());
        CONDITIONS.get().ok_or_else(starting)?.as_ref().map_err(Clone::clone)
    }

    fn read(env: &Env) -> Result<Self> {
        let options = options(env)?;
        let last = |start: &str| options.iter().rev().find_map(|it| it.strip_prefix(start));
        let is_on = |flag: &str| {
            options.iter().rev().find_map(|it| it.strip_suffix(flag)).map(|sign| sign == "+")
        };
        let space = SPACE_OPTIONS.into_iter().filter_map(|option| bytes(last(option)?)).min();
        let most_adapters = space.map_or(MAX_ADAPTERS, |space| {
            let share = (space / SHARE_OF_SPACE).saturating_sub(FIRST_ADAPTER_BYTES);
            (share / ADAPTER_BYTES).min(MAX_ADAPTERS as u64) as usize
        });
        if space.is_some() && most_adapters > 0 {
            helper!(Headroom::watchPools).call_static(env, [])?;
        }
        let property = |name| env.property(name).map(Option::unwrap_or_default);
        Ok(Self {
            version: property("java.specification.version")?.parse().unwrap_or_default(),
            has_jit: !property("java.vm.info")?.contains("interpreted mode")
                && is_on("UseCompiler") != Some(false)
                && last("TieredStopAtLevel=") != Some("0"),
            is_jni_checked: last("-Xcheck:jni").is_some() || is_on("CheckJNICalls") == Some(true),
            has_resized_stack_zones: ["Shadow", "Reserved", "Yellow", "Red"]
                .iter()
                .any(|zone| last(&format!("Stack{zone}Pages=")).is_some()),
            most_adapters,
        })
    }

    /// Fails unless an adapter can be made with no risk to the program. A class whose initializer
    /// runs out of memory is lost for good, the JDK's own too. On a retry, garbage is collected first.
    pub(super) fn require_room(&self, env: &Env, is_retry: bool) -> Result<(), Setback> {
        let most = self.most_adapters;
        if most == 0 {
            let reason = "an option leaves too little metaspace or code cache to spare any";
            return Err(Setback::Refused(reason.into()));
        }
        if LIVE_ADAPTERS.load(Ordering::Relaxed) >= most {
            return Err(Setback::Shortage(format!("all {most} adapters are in use")));
        }
        let shortage = helper!(Headroom::shortage)
            .call_static(env, [Operand::Scalar(is_retry.into())])?
            .text(env)?;
        shortage.map_or(Ok(()), |reason| Err(Setback::Shortage(reason)))
    }
}

/// The JVM's options, whoever started it and wherever they came from, less any `-XX:`.
fn options(env: &Env) -> Result<Vec<String>> {
    Ok(runtime_arguments(env)?.iter().map(|it| it.trim_start_matches("-XX:").into()).collect())
}

pub(in crate::vm) fn runtime_arguments(env: &Env) -> Result<Vec<String>> {
    static GET: KnownMethod = KnownMethod::of_class(
        "jdk.internal.misc.VM",
        "getRuntimeArguments",
        "()[Ljava/lang/String;",
    );
    let Some(array) = GET.call_static(env, [])?.into_local() else { return Ok(Vec::new()) };
    let array = ArrayRef::expect(env, &array)?;
    let option = |index| Ok(Outcome::from(array.get(index)?).text(env)?.unwrap_or_default());
    (0..array.len()).map(option).collect()
}

/// A size as HotSpot reads one: `8m`, `8192K` or `0x800000`.
pub(in crate::vm) fn bytes(size: &str) -> Option<u64> {
    let size = size.to_ascii_lowercase();
    let unit = ['k', 'm', 'g', 't'].iter().position(|&unit| size.ends_with(unit));
    let digits = &size[..size.len() - usize::from(unit.is_some())];
    let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |hex| (hex, 16));
    u64::from_str_radix(digits, radix).ok()?.checked_mul(unit.map_or(1, |unit| 1024 << (10 * unit)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn sizes_are_read_as_hotspot_reads_them() {
        let sizes = ["8m", "8192K", "8388608", "0x800000", "0X8M"].map(super::bytes);
        assert_eq!(sizes, [Some(8 << 20); 5]);
        assert_eq!(["2G", "", "m"].map(super::bytes), [Some(2 << 30), None, None]);
    }
}
