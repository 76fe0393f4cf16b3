//! Turns a failed start into an error.
//!
//! Left alone, the JVM prints its complaint about an option such as `-Xmx1k` and ends the process.
//! JNI's `vfprintf` hook collects the text, and its `abort` hook stops the starting thread instead.

use std::cell::RefCell;
use std::ffi::c_void;

use jni::sys::JavaVMOption;

/// What the JVM has printed while it starts.
#[derive(Default)]
pub(super) struct Printed {
    /// The pieces that may be the reason for a failure.
    complaint: Vec<u8>,
    /// What is yet to be printed, with the address of the stream that each piece is for.
    #[cfg(unix)]
    held: Vec<(usize, Vec<u8>)>,
    /// Whether the line that is still open, if one is, is a notice.
    #[cfg(unix)]
    is_in_notice: Option<bool>,
}

struct Watch {
    printed: Printed,
    on_abort: Box<dyn FnOnce(Printed)>,
}

thread_local! {
    /// Set on the starting thread while it is inside `JNI_CreateJavaVM`. It has no destructor,
    /// since the JVM may print from a thread that is ending.
    static WATCH: std::mem::ManuallyDrop<RefCell<Option<Watch>>> = const { std::mem::ManuallyDrop::new(RefCell::new(None)) };
}

/// Runs `create`. If the JVM aborts inside it, `on_abort` runs and this never returns.
pub(super) fn watch<T>(
    on_abort: impl FnOnce(Printed) + 'static,
    create: impl FnOnce() -> T,
) -> (T, Printed) {
    WATCH.with(|watch| {
        watch.replace(Some(Watch { printed: Printed::default(), on_abort: Box::new(on_abort) }))
    });
    let created = create();
    (created, WATCH.with(|watch| watch.take()).map(|watch| watch.printed).unwrap_or_default())
}

pub(super) fn options() -> Vec<JavaVMOption> {
    let hook = |name: &'static std::ffi::CStr, function: *mut c_void| JavaVMOption {
        optionString: name.as_ptr().cast_mut(),
        extraInfo: function,
    };
    vec![
        hook(c"abort", abort as *mut c_void),
        #[cfg(unix)]
        hook(c"vfprintf", output::vfprintf_hook as *mut c_void),
    ]
}

extern "system" fn abort() {
    if let Some(watch) = WATCH.with(|watch| watch.take()) {
        (watch.on_abort)(watch.printed);
        loop {
            std::thread::park();
        }
    }
}

impl Printed {
    pub(super) fn complaint(&self) -> String {
        String::from_utf8_lossy(&self.complaint).into()
    }

    /// Holds a piece back, unless it is part of a warning or a log line. Those must not wait, since
    /// the JVM prints the body of a warning past the hook, and so do its other threads and Java code.
    #[cfg(unix)]
    fn push(&mut self, stream: usize, piece: Vec<u8>) {
        let is_notice = self.is_in_notice.unwrap_or_else(|| {
            piece.ends_with(b" warning: ")
                || piece.starts_with(b"[")
                || piece.starts_with(b"Picked up")
        });
        self.is_in_notice = (!piece.ends_with(b"\n")).then_some(is_notice);
        if !is_notice {
            self.complaint.extend(&piece);
        }
        self.held.push((stream, piece));
        if is_notice {
            self.release();
        }
    }

    /// Prints what was held back.
    pub(super) fn release(&mut self) {
        #[cfg(unix)]
        for (stream, bytes) in self.held.drain(..) {
            let stream = std::ptr::with_exposed_provenance_mut(stream);
            // SAFETY: the JVM passed this stream, one of C's standard two, to the hook.
            unsafe {
                libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream);
                libc::fflush(stream);
            }
        }
    }
}

#[cfg(unix)]
mod output {
    use std::ffi::{c_char, c_int, c_void};

    use libc::FILE;

    /// Every supported ABI passes a `va_list` as one pointer, which is only handed on here.
    type VaList = *mut c_void;

    unsafe extern "C" {
        fn vfprintf(stream: *mut FILE, format: *const c_char, arguments: VaList) -> c_int;
        fn vasprintf(text: *mut *mut c_char, format: *const c_char, arguments: VaList) -> c_int;
    }

    pub(super) unsafe extern "system" fn vfprintf_hook(
        stream: *mut FILE,
        format: *const c_char,
        arguments: VaList,
    ) -> c_int {
        // SAFETY: the JVM passes what it would have passed to `vfprintf`, and the list is read
        // once. On success `vasprintf` gives that many bytes, which are ours to free.
        super::WATCH.with(|watch| unsafe {
            let mut watch = watch.borrow_mut();
            let Some(watch) = watch.as_mut().filter(|_| matches!(libc::fileno(stream), 1 | 2))
            else {
                let written = vfprintf(stream, format, arguments);
                libc::fflush(stream);
                return written;
            };
            let mut text = std::ptr::null_mut();
            let length = vasprintf(&mut text, format, arguments);
            if let Ok(length) = usize::try_from(length) {
                let bytes = std::slice::from_raw_parts(text.cast::<u8>(), length).to_vec();
                watch.printed.push(stream.expose_provenance(), bytes);
                libc::free(text.cast());
            }
            length
        })
    }
}
