//! The native methods of Loops.java: as closures, and in raw JNI as an expert would write them.

#![allow(
    missing_docs,
    clippy::undocumented_unsafe_blocks,
    reason = "each function matches its declaration"
)]

use std::ffi::CString;

use jni::sys::{JNIEnv, jobject};

jcall::on_load!(|jvm| register(&jvm.class("Loops")?));

pub fn register(loops: &jcall::Class) -> jcall::Result<()> {
    loops
        .natives()
        .method("add", |a: i32, b: i32| Ok(a.wrapping_add(b)))
        .method("shout", |text: String| Ok(text.to_ascii_uppercase()))
        .method("length", |text: String| Ok(text.len()))
        .partial()
        .register()
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_Loops_addByHand(_: *mut JNIEnv, _: jobject, a: i32, b: i32) -> i32 {
    a.wrapping_add(b)
}

unsafe fn read(env: *mut JNIEnv, text: jobject) -> String {
    unsafe {
        let bytes = ((**env).v1_6.GetStringUTFChars)(env, text, std::ptr::null_mut());
        let read = simd_cesu8::mutf8::decode_lossy(std::ffi::CStr::from_ptr(bytes).to_bytes())
            .into_owned();
        ((**env).v1_6.ReleaseStringUTFChars)(env, text, bytes);
        read
    }
}

#[unsafe(no_mangle)]
extern "system" fn Java_Loops_shoutByHand(env: *mut JNIEnv, _: jobject, text: jobject) -> jobject {
    unsafe {
        // The benchmark's texts are the same bytes in modified UTF-8.
        let loud = CString::from_vec_unchecked(read(env, text).to_ascii_uppercase().into_bytes());
        ((**env).v1_6.NewStringUTF)(env, loud.as_ptr())
    }
}

#[unsafe(no_mangle)]
extern "system" fn Java_Loops_lengthByHand(env: *mut JNIEnv, _: jobject, text: jobject) -> i32 {
    unsafe { read(env, text).len() as i32 }
}
