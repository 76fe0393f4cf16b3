//! How much of the current thread's stack is left.

use std::cell::Cell;

thread_local! {
    /// The lowest address of this thread's stack and its size, once asked for.
    static EXTENT: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

/// The bytes left, if the platform tells. A stack that the system does not know as this thread's,
/// such as a coroutine's, has none.
#[inline]
pub fn remaining() -> Option<usize> {
    // Every hot call asks, and a `match` compiles to faster code here than `or_else` does.
    match EXTENT.get() {
        Some((lowest, size)) => Some(remaining_in(lowest, size)),
        None => remember_extent(),
    }
}

/// Whether fewer than `bytes` are left, as far as the platform tells.
#[inline(always)]
pub fn is_short_of(bytes: usize) -> bool {
    match EXTENT.get() {
        Some((lowest, size)) => remaining_in(lowest, size) < bytes,
        None => remember_extent().is_some_and(|left| left < bytes),
    }
}

#[inline(always)]
fn remaining_in(lowest: usize, size: usize) -> usize {
    let marker = 0_u8;
    let left = (&raw const marker).addr().wrapping_sub(lowest);
    if left <= size { left } else { 0 }
}

#[cold]
fn remember_extent() -> Option<usize> {
    EXTENT.set(extent());
    EXTENT.get().map(|(lowest, size)| remaining_in(lowest, size))
}

/// Attaching the main thread puts guard pages in its stack, which then has another extent.
pub(super) fn forget_extent() {
    EXTENT.set(None);
}

/// Runs `attach`, in which the JVM puts its guard pages at the end of this thread's stack.
pub(super) fn while_attaching<T>(attach: impl FnOnce() -> T) -> T {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    let _limit = TemporaryLimit::if_unlimited();
    let attached = attach();
    forget_extent();
    attached
}

/// Under `ulimit -s unlimited` the main thread's stack has no end, so endless recursion in Java would
/// take all memory. The JVM is shown a limit, and its guard pages stay there.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
struct TemporaryLimit(libc::rlimit);

#[cfg(all(target_os = "linux", target_env = "gnu"))]
impl TemporaryLimit {
    const STACK_BYTES: libc::rlim_t = 256 << 20;

    fn if_unlimited() -> Option<Self> {
        let mut before = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the functions only read and write the limits that they are given.
        let is_limited = unsafe {
            libc::getrlimit(libc::RLIMIT_STACK, &mut before) == 0
                && before.rlim_cur == libc::RLIM_INFINITY
                && libc::syscall(libc::SYS_gettid) == libc::c_long::from(libc::getpid())
                && libc::setrlimit(
                    libc::RLIMIT_STACK,
                    &libc::rlimit { rlim_cur: Self::STACK_BYTES, ..before },
                ) == 0
        };
        is_limited.then(|| Self(before))
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
impl Drop for TemporaryLimit {
    fn drop(&mut self) {
        // SAFETY: the function only reads the limit.
        unsafe { libc::setrlimit(libc::RLIMIT_STACK, &self.0) };
    }
}

#[cfg(target_os = "linux")]
pub(in crate::vm) fn extent() -> Option<(usize, usize)> {
    let mut attributes = std::mem::MaybeUninit::uninit();
    let (mut lowest, mut size) = (std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only after `pthread_getattr_np` filled them.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut lowest, &mut size);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        (status == 0).then_some((lowest.addr(), size))
    }
}

#[cfg(target_os = "macos")]
pub(in crate::vm) fn extent() -> Option<(usize, usize)> {
    // SAFETY: both functions only read facts about the current thread.
    unsafe {
        let size = libc::pthread_get_stacksize_np(libc::pthread_self());
        Some((libc::pthread_get_stackaddr_np(libc::pthread_self()).addr() - size, size))
    }
}

#[cfg(windows)]
pub(in crate::vm) fn extent() -> Option<(usize, usize)> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetCurrentThreadStackLimits(lowest: *mut usize, highest: *mut usize);
    }
    let (mut lowest, mut highest) = (0, 0);
    // SAFETY: the function only writes through the two pointers.
    unsafe { GetCurrentThreadStackLimits(&mut lowest, &mut highest) };
    Some((lowest, highest - lowest))
}

#[cfg(not(any(target_os = "linux", target_os = "macos", windows)))]
pub(in crate::vm) fn extent() -> Option<(usize, usize)> {
    None
}
