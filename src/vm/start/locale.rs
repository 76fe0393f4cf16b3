//! The C locale, which the JVM reads and changes as it starts.

/// Runs `start`, and then undoes the JVM's `setlocale(LC_ALL, "")`, which would change how C code
/// in this process reads and writes numbers. Java has taken its own copy of the locale by then.
///
/// If the result `is_beaten`, another JVM is starting and may be reading the locale, so that is left alone.
#[cfg(unix)]
pub(super) fn keeping_process_locale<T>(start: impl FnOnce() -> T, is_beaten: fn(&T) -> bool) -> T {
    // SAFETY: a null name only asks, and the answer is copied before the next call.
    let before = unsafe {
        let name = libc::setlocale(libc::LC_ALL, std::ptr::null());
        (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name).to_owned())
    };
    let started = start();
    if let Some(name) = before.filter(|_| !is_beaten(&started)) {
        // SAFETY: the name is one that this function gave.
        unsafe { libc::setlocale(libc::LC_ALL, name.as_ptr()) };
    }
    started
}

#[cfg(not(unix))]
pub(super) fn keeping_process_locale<T>(start: impl FnOnce() -> T, _: fn(&T) -> bool) -> T {
    start()
}

/// Under the C locale, as in most containers and cron jobs, the JVM could open only files with
/// ASCII names. It reads the encoding once, on this thread, so only this thread's locale changes.
pub(super) fn with_utf8_names<T>(create: impl FnOnce() -> T) -> T {
    #[cfg(target_os = "linux")]
    if Locale::of_environment().is_none()
        && let Some(utf8) = Locale::new(libc::LC_CTYPE_MASK, c"C.UTF-8")
    {
        return utf8.apply(create);
    }
    create()
}

#[cfg(target_os = "linux")]
pub(super) struct Locale(libc::locale_t);

#[cfg(target_os = "linux")]
impl Locale {
    fn new(categories: libc::c_int, name: &std::ffi::CStr) -> Option<Self> {
        // SAFETY: the name is terminated, and the last argument may be null.
        let locale = unsafe { libc::newlocale(categories, name.as_ptr(), std::ptr::null_mut()) };
        (!locale.is_null()).then(|| Self(locale))
    }

    /// The locale that the environment names, if that is installed and is not C.
    pub(super) fn of_environment() -> Option<Self> {
        let mut names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(std::env::var_os);
        names.find(|name| !name.is_empty()).filter(|name| name != "C" && name != "POSIX")?;
        Self::new(libc::LC_ALL_MASK, c"")
    }

    /// Runs `action`, which must not unwind, with this as the thread's locale.
    fn apply<T>(&self, action: impl FnOnce() -> T) -> T {
        // SAFETY: the locale lives for as long as it is in use.
        let before = unsafe { libc::uselocale(self.0) };
        let result = action();
        // SAFETY: this is what the thread had.
        unsafe { libc::uselocale(before) };
        result
    }

    pub(super) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let wide: Vec<_> = text.chars().chain(['\0']).map(|each| each as libc::wchar_t).collect();
        // No encoding of a locale takes more for a character.
        let mut bytes = vec![0_u8; wide.len() * 6];
        // SAFETY: the text is terminated, and the other pointer comes with its length.
        let length = self.apply(|| unsafe {
            libc::wcstombs(bytes.as_mut_ptr().cast(), wide.as_ptr(), bytes.len())
        });
        bytes.get(..length).map(<[u8]>::to_vec)
    }
}

#[cfg(target_os = "linux")]
impl Drop for Locale {
    fn drop(&mut self) {
        // SAFETY: we made the locale, and no thread is using it.
        unsafe { libc::freelocale(self.0) }
    }
}
