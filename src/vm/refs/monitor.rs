//! Java's `synchronized`.

use std::marker::PhantomData;

use jni::sys::JNI_OK;

use crate::error::{Result, error};
use crate::vm::{Env, Handle};

/// An object's monitor, which this thread holds until the drop.
#[derive(Debug)]
pub struct Monitor {
    object: Handle,
    not_send: PhantomData<*const ()>,
}

impl Monitor {
    pub fn enter(env: &Env, object: Handle) -> Result<Self> {
        // Detaching gives up every monitor.
        if env.is_temporary() {
            return Err(error!(Jvm, "this thread is ending, so it cannot hold a Java lock"));
        }
        // SAFETY: the object is live.
        match unsafe { jni!(env, MonitorEnter, object.raw()) } {
            JNI_OK => Ok(Self { object, not_send: PhantomData }),
            _ => Err(env.failure()),
        }
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        // A thread that was detached meanwhile has lost the monitor.
        let Some(env) = Env::if_attached() else { return };
        let was_throwing = env.is_throwing();
        // SAFETY: the object is live, and both functions are allowed with an exception pending.
        unsafe {
            // This fails if it has then been attached again.
            if jni!(env, MonitorExit, self.object.raw()) != JNI_OK && !was_throwing {
                jni!(env, ExceptionClear);
            }
        }
    }
}
