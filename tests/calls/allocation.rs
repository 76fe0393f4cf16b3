use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::common::class;

struct Counting;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

// SAFETY: every request goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_when_warm<T>(mut call: impl FnMut() -> jcall::Result<T>) -> usize {
    (0..10).for_each(|_| drop(call().unwrap()));
    let before = ALLOCATIONS.get();
    (0..1000).for_each(|_| drop(call().unwrap()));
    ALLOCATIONS.get() - before
}

#[test]
fn a_warm_call_allocates_nothing_but_its_result() {
    let (math, integer, overloads) = (class("Math"), class("Integer"), class("fx.Overloads"));
    let (max, builder) =
        (math.method("max(long, long)").unwrap(), class("StringBuilder").construct(()).unwrap());
    let stream = class("java.io.ByteArrayInputStream").construct(b"abc").unwrap();
    assert_eq!(allocations_when_warm(|| math.call_static::<i32>("max", (1, 2))), 0);
    assert_eq!(allocations_when_warm(|| math.call_static::<f64>("max", (1, 2i64))), 0);
    assert_eq!(allocations_when_warm(|| max.call_static::<i64>((1i64, 2i64))), 0);
    assert_eq!(allocations_when_warm(|| max.call_static::<i64>((1, Some(2)))), 0);
    assert_eq!(allocations_when_warm(|| builder.call::<usize>("length", ())), 0);
    assert_eq!(allocations_when_warm(|| integer.call_static::<i32>("parseInt", "12")), 0);
    assert_eq!(allocations_when_warm(|| overloads.call_static::<i64>("sum", (1, 2))), 0);
    assert_eq!(allocations_when_warm(|| overloads.call_static::<i64>("sum", ())), 0);
    assert_eq!(allocations_when_warm(|| stream.call::<i32>("read", (&mut [0u8; 8], 0, 8))), 0);
    assert_eq!(allocations_when_warm(|| integer.call_static::<String>("toString", 12)), 1000);
}
