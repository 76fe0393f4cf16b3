//! Lists the members of a class for which reflection cannot.
//!
//! `getDeclaredMethods` throws if any one signature names an absent class. JVMTI gives names and
//! descriptors without loading anything, also for a class that has no class file.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

use jni::sys::{JNI_OK, jclass};

use crate::vm::{ClassRef, Env, attach};

const JVMTI_VERSION_1_2: i32 = 0x3001_0200;

type Tool = *mut *const *const c_void;
type MemberId = *mut c_void;
type Text = *mut c_char;

// Positions in the function table, which the specification counts from 1.
const DEALLOCATE: usize = 47;
const GET_CLASS_METHODS: usize = 52;
const GET_CLASS_FIELDS: usize = 53;
const GET_FIELD_NAME: usize = 60;
const GET_FIELD_MODIFIERS: usize = 62;
const GET_METHOD_NAME: usize = 64;
const GET_METHOD_MODIFIERS: usize = 66;
const DISPOSE_ENVIRONMENT: usize = 127;

/// Calls the function at a position with arguments of the given types; true if it succeeded.
macro_rules! jvmti {
    ($tool:expr, $position:expr $(, $argument:expr => $ty:ty)*) => {{
        type Function = unsafe extern "system" fn(Tool $(, $ty)*) -> i32;
        std::mem::transmute::<*const c_void, Function>(*(*$tool).add($position - 1))($tool $(, $argument)*) == 0
    }};
}

/// A member's modifiers, name and descriptor.
pub type RawMember = (i32, String, String);

impl Env {
    /// The fields, or else the methods and constructors, that a linked class declares. `None` if
    /// the class is not linked or the JVM has no JVMTI.
    pub fn members_by_jvmti(&self, class: &ClassRef, fields: bool) -> Option<Vec<RawMember>> {
        let (vm, mut tool) = (attach::vm(), null_mut::<c_void>());
        // SAFETY: the thread is attached. The environment is used only if made, and then disposed.
        unsafe {
            if ((**vm).v1_4.GetEnv)(vm, &mut tool, JVMTI_VERSION_1_2) != JNI_OK {
                return None;
            }
            let members = list(tool.cast(), class.raw(), fields);
            let _ = jvmti!(tool as Tool, DISPOSE_ENVIRONMENT);
            members
        }
    }
}

/// # Safety
///
/// `tool` is a JVMTI environment and `class` a live class.
unsafe fn list(tool: Tool, class: jclass, fields: bool) -> Option<Vec<RawMember>> {
    let (mut count, mut ids) = (0, null_mut());
    let function = if fields { GET_CLASS_FIELDS } else { GET_CLASS_METHODS };
    // SAFETY: the types are the specification's. On success `ids` has `count` ids, and is ours to free.
    unsafe {
        if !jvmti!(tool, function, class => jclass, &mut count => *mut i32, &mut ids => *mut *mut MemberId)
        {
            return None;
        }
        let members = (0..count as usize)
            .map(|index| describe(tool, class, *ids.add(index), fields))
            .collect();
        let _ = jvmti!(tool, DEALLOCATE, ids.cast() => *mut c_void);
        members
    }
}

/// # Safety
///
/// As for [`list`], and `id` is a field of `class` if `is_field`, or else a method.
unsafe fn describe(tool: Tool, class: jclass, id: MemberId, is_field: bool) -> Option<RawMember> {
    let (mut modifiers, mut name, mut descriptor) = (0, null_mut(), null_mut());
    // SAFETY: the types are the specification's, and the generic signature may be declined with null.
    let found = unsafe {
        if is_field {
            jvmti!(tool, GET_FIELD_MODIFIERS, class => jclass, id => MemberId, &mut modifiers => *mut i32)
                && jvmti!(tool, GET_FIELD_NAME, class => jclass, id => MemberId, &mut name => *mut Text, &mut descriptor => *mut Text, null_mut() => *mut Text)
        } else {
            jvmti!(tool, GET_METHOD_MODIFIERS, id => MemberId, &mut modifiers => *mut i32)
                && jvmti!(tool, GET_METHOD_NAME, id => MemberId, &mut name => *mut Text, &mut descriptor => *mut Text, null_mut() => *mut Text)
        }
    };
    // SAFETY: on success each text is terminated modified UTF-8, and is ours to free.
    let take = |text: Text| unsafe {
        let owned = jni::strings::JNIStr::from_cstr_unchecked(CStr::from_ptr(text)).to_string();
        let _ = jvmti!(tool, DEALLOCATE, text.cast() => *mut c_void);
        owned
    };
    found.then(|| (modifiers, take(name), take(descriptor)))
}
