//! The floor: raw JNI with cached method ids and an exception check, as an expert would write it.

#![allow(clippy::undocumented_unsafe_blocks, reason = "each call matches the descriptor beside it")]

use std::ffi::CStr;
use std::ptr::null_mut;

use jni::sys::{JNI_VERSION_1_8, JNIEnv, jmethodID, jobject, jvalue};

macro_rules! jni {
    ($raw:expr, $function:ident $(, $argument:expr)*) => {
        ((**$raw.0).v1_6.$function)($raw.0 $(, $argument)*)
    };
}

/// A thread that is attached already.
#[derive(Clone, Copy)]
pub struct Raw(pub *mut JNIEnv);

#[derive(Clone, Copy)]
pub struct Id(pub jobject, pub jmethodID);

/// A global reference.
pub struct Held(Raw, jobject);

impl Drop for Held {
    fn drop(&mut self) {
        unsafe { jni!(self.0, DeleteGlobalRef, self.1) }
    }
}

impl Held {
    #[allow(dead_code, reason = "the benchmark of peers does not use it")]
    pub fn raw(&self) -> jobject {
        self.1
    }

    pub fn value(&self) -> jvalue {
        jvalue { l: self.1 }
    }
}

pub fn int(i: i32) -> jvalue {
    jvalue { i }
}

/// The file of the JVM that this process has loaded, or would find by that name.
pub fn library_in(java_home: &str) -> std::path::PathBuf {
    let folder = if cfg!(windows) { "bin/server" } else { "lib/server" };
    std::path::Path::new(java_home).join(folder).join(libloading::library_filename("jvm"))
}

impl Raw {
    pub fn of_this_thread(java_home: &str) -> Self {
        unsafe {
            let library = libloading::Library::new(library_in(java_home)).unwrap();
            let created = library
                .get::<unsafe extern "system" fn(*mut *mut jni::sys::JavaVM, i32, *mut i32) -> i32>(
                    b"JNI_GetCreatedJavaVMs\0",
                )
                .unwrap();
            let (mut vm, mut env) = (null_mut(), null_mut());
            created(&mut vm, 1, &mut 0);
            assert_eq!(((**vm).v1_4.GetEnv)(vm, &mut env, JNI_VERSION_1_8), 0);
            Self(env.cast())
        }
    }

    /// Starts a JVM with no options.
    pub fn start(java_home: &str) -> Self {
        unsafe {
            let library =
                Box::leak(Box::new(libloading::Library::new(library_in(java_home)).unwrap()));
            type Create = unsafe extern "system" fn(
                *mut *mut jni::sys::JavaVM,
                *mut *mut JNIEnv,
                *mut jni::sys::JavaVMInitArgs,
            ) -> i32;
            let mut arguments = jni::sys::JavaVMInitArgs {
                version: JNI_VERSION_1_8,
                nOptions: 0,
                options: null_mut(),
                ignoreUnrecognized: false,
            };
            let (mut vm, mut env) = (null_mut(), null_mut());
            assert_eq!(
                library.get::<Create>(b"JNI_CreateJavaVM\0").unwrap()(
                    &mut vm,
                    &mut env,
                    &mut arguments
                ),
                0
            );
            Self(env)
        }
    }

    #[allow(dead_code, reason = "the benchmark of peers uses it")]
    pub fn java_vm(self) -> *mut jni::sys::JavaVM {
        let mut vm = null_mut();
        assert_eq!(unsafe { jni!(self, GetJavaVM, &mut vm) }, 0);
        vm
    }

    pub fn method(self, class: &CStr, name: &CStr, descriptor: &CStr) -> Id {
        unsafe {
            let class = jni!(self, NewGlobalRef, jni!(self, FindClass, class.as_ptr()));
            let mut id = jni!(self, GetMethodID, class, name.as_ptr(), descriptor.as_ptr());
            if id.is_null() {
                jni!(self, ExceptionClear);
                id = jni!(self, GetStaticMethodID, class, name.as_ptr(), descriptor.as_ptr());
            }
            assert!(!id.is_null());
            Id(class, id)
        }
    }

    pub fn static_method(self, class: &CStr, name: &CStr, descriptor: &CStr) -> Id {
        unsafe {
            let class = jni!(self, FindClass, class.as_ptr());
            Id(class, jni!(self, GetStaticMethodID, class, name.as_ptr(), descriptor.as_ptr()))
        }
    }

    #[inline(always)]
    pub fn hold(self, local: jobject) -> Held {
        unsafe {
            let global = jni!(self, NewGlobalRef, local);
            jni!(self, DeleteLocalRef, local);
            Held(self, global)
        }
    }

    #[inline(always)]
    pub fn checked<T>(self, value: T) -> Result<T, Held> {
        unsafe {
            if !jni!(self, ExceptionCheck) {
                return Ok(value);
            }
            let thrown = jni!(self, ExceptionOccurred);
            jni!(self, ExceptionClear);
            Err(self.hold(thrown))
        }
    }

    #[inline(always)]
    pub fn static_int(self, Id(class, id): Id, arguments: &[jvalue]) -> Result<i32, Held> {
        self.checked(unsafe { jni!(self, CallStaticIntMethodA, class, id, arguments.as_ptr()) })
    }

    #[inline(always)]
    pub fn int(self, on: &Held, Id(_, id): Id, arguments: &[jvalue]) -> Result<i32, Held> {
        self.checked(unsafe { jni!(self, CallIntMethodA, on.1, id, arguments.as_ptr()) })
    }

    #[inline(always)]
    pub fn boolean(self, on: &Held, Id(_, id): Id, arguments: &[jvalue]) -> Result<bool, Held> {
        self.checked(unsafe { jni!(self, CallBooleanMethodA, on.1, id, arguments.as_ptr()) })
    }

    #[inline(always)]
    pub fn void(self, on: &Held, Id(_, id): Id, arguments: &[jvalue]) -> Result<(), Held> {
        unsafe { jni!(self, CallVoidMethodA, on.1, id, arguments.as_ptr()) };
        self.checked(())
    }

    #[inline(always)]
    pub fn object(self, on: &Held, Id(_, id): Id, arguments: &[jvalue]) -> Result<Held, Held> {
        self.checked(unsafe { jni!(self, CallObjectMethodA, on.1, id, arguments.as_ptr()) })
            .map(|local| self.hold(local))
    }

    pub fn static_object(self, Id(class, id): Id, arguments: &[jvalue]) -> Result<Held, Held> {
        self.checked(unsafe { jni!(self, CallStaticObjectMethodA, class, id, arguments.as_ptr()) })
            .map(|local| self.hold(local))
    }

    #[inline(always)]
    pub fn construct(self, Id(class, id): Id, arguments: &[jvalue]) -> Result<Held, Held> {
        self.checked(unsafe { jni!(self, NewObjectA, class, id, arguments.as_ptr()) })
            .map(|local| self.hold(local))
    }

    /// For results of up to 64 units.
    #[inline(always)]
    pub fn static_string(self, Id(class, id): Id, arguments: &[jvalue]) -> Result<String, Held> {
        unsafe {
            let string =
                self.checked(jni!(self, CallStaticObjectMethodA, class, id, arguments.as_ptr()))?;
            let (mut units, length) = ([0; 64], jni!(self, GetStringLength, string).min(64));
            jni!(self, GetStringRegion, string, 0, length, units.as_mut_ptr());
            jni!(self, DeleteLocalRef, string);
            Ok(String::from_utf16_lossy(&units[..length as usize]))
        }
    }

    /// For ASCII of under 64 bytes.
    #[inline(always)]
    pub fn with_string<T>(self, text: &str, call: impl FnOnce(jvalue) -> T) -> T {
        let mut terminated = [0_u8; 64];
        terminated[..63][..text.len()].copy_from_slice(text.as_bytes());
        let string = unsafe { jni!(self, NewStringUTF, terminated.as_ptr().cast()) };
        assert!(!string.is_null());
        let result = call(jvalue { l: string });
        unsafe { jni!(self, DeleteLocalRef, string) };
        result
    }

    /// A new array, copied both ways.
    #[inline(always)]
    pub fn with_bytes<T>(self, bytes: &mut [u8], call: impl FnOnce(jvalue) -> T) -> T {
        unsafe {
            let (length, array) =
                (bytes.len() as i32, jni!(self, NewByteArray, bytes.len() as i32));
            assert!(!array.is_null());
            jni!(self, SetByteArrayRegion, array, 0, length, bytes.as_ptr().cast());
            let result = call(jvalue { l: array });
            jni!(self, GetByteArrayRegion, array, 0, length, bytes.as_mut_ptr().cast());
            jni!(self, DeleteLocalRef, array);
            result
        }
    }

    pub fn string(self, text: &CStr) -> Held {
        self.hold(unsafe { jni!(self, NewStringUTF, text.as_ptr()) })
    }

    pub fn byte_array(self, length: usize) -> Held {
        self.hold(unsafe { jni!(self, NewByteArray, length as i32) })
    }

    /// `array` is a `byte[]` at least as long as `bytes`.
    #[inline(always)]
    pub fn read(self, array: &Held, bytes: &mut [u8]) {
        unsafe {
            jni!(
                self,
                GetByteArrayRegion,
                array.1,
                0,
                bytes.len() as i32,
                bytes.as_mut_ptr().cast()
            )
        }
    }
}
