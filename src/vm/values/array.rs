//! Arrays. Elements cross by region copies, never in a critical region.

use std::ptr::null_mut;

use crate::error::{Result, error};
use crate::types::{Primitive, Scalar, Type};
use crate::vm::{ClassRef, Env, KnownMethod, Local, Operand, Outcome, Reference, Runtime};

/// A Java length is an `int`.
#[inline]
pub(in crate::vm) fn java_length(length: usize) -> Result<i32> {
    i32::try_from(length)
        .map_err(|_| error!(Limit, "a length of {length} is over Java's limit of {}", i32::MAX))
}

/// A Rust type that can be copied to and from a Java array as raw memory.
///
/// # Safety
///
/// It has the size and alignment of `KIND`, and every bit pattern is a valid value.
pub unsafe trait RawElement: Copy + Default {
    const KIND: Primitive;
}

macro_rules! elements {
    ($($rust:ty => $kind:ident),*) => {$(
        // SAFETY: a number of the same size as the Java type.
        unsafe impl RawElement for $rust {
            const KIND: Primitive = Primitive::$kind;
        }
    )*};
}
elements!(u8 => Byte, i8 => Byte, i16 => Short, u16 => Char, i32 => Int, i64 => Long, f32 => Float, f64 => Double);

/// Expands to a `match` that calls the JNI function for `$kind`, given in `Primitive`'s order.
macro_rules! by_kind {
    ($kind:expr, [$z:ident $b:ident $s:ident $c:ident $i:ident $j:ident $f:ident $d:ident], $env:expr, $($argument:expr),*) => {
        match $kind {
            Primitive::Boolean => jni!($env, $z, $($argument),*),
            Primitive::Byte => jni!($env, $b, $($argument),*),
            Primitive::Short => jni!($env, $s, $($argument),*),
            Primitive::Char => jni!($env, $c, $($argument),*),
            Primitive::Int => jni!($env, $i, $($argument),*),
            Primitive::Long => jni!($env, $j, $($argument),*),
            Primitive::Float => jni!($env, $f, $($argument),*),
            Primitive::Double => jni!($env, $d, $($argument),*),
        }
    };
}

impl Env {
    /// A new array of zeros or nulls.
    #[inline]
    pub fn new_array(&self, component: &ClassRef, length: usize) -> Result<Local<'_>> {
        match component.ty() {
            Type::Primitive(kind) => self.new_primitive_array(*kind, length),
            Type::Void => Err(error!(Conversion, "there are no arrays of void")),
            // HotSpot's NewObjectArray initializes the element class, which Java's `new` does not.
            _ if !component.key().is_fixed() => {
                static NEW_INSTANCE: KnownMethod = KnownMethod::of_class(
                    "java.lang.reflect.Array",
                    "newInstance",
                    "(Ljava/lang/Class;I)Ljava/lang/Object;",
                );
                let length = Operand::Scalar(java_length(length)?.into());
                NEW_INSTANCE.call_static(self, [component.into(), length])?.expect_local()
            }
            // SAFETY: the component is a reference class, and the length is not negative.
            _ => unsafe {
                Local::expect(
                    self,
                    jni!(self, NewObjectArray, java_length(length)?, component.raw(), null_mut()),
                )
            },
        }
    }

    #[inline]
    pub(super) fn new_primitive_array(&self, kind: Primitive, length: usize) -> Result<Local<'_>> {
        let (length, class) = (java_length(length)?, Runtime::ready()?.array_of(kind).clone());
        // SAFETY: the length is not negative, and the result is an array of `kind` or null.
        unsafe {
            let raw = by_kind!(kind, [NewBooleanArray NewByteArray NewShortArray NewCharArray NewIntArray NewLongArray NewFloatArray NewDoubleArray], self, length);
            Ok(Local::expect(self, raw)?.of_class(Some(class)))
        }
    }
}

/// A reference that is known to be an array.
#[derive(Clone, Copy, Debug)]
pub struct ArrayRef<'a> {
    env: &'a Env,
    array: &'a Reference,
    /// `None` for an array of references.
    kind: Option<Primitive>,
    length: usize,
}

impl<'a> ArrayRef<'a> {
    /// `None` if the object is not an array.
    #[inline]
    pub fn new(env: &'a Env, array: &'a Reference) -> Result<Option<Self>> {
        let kind_of = |class: &ClassRef| class.ty().component().map(Type::primitive);
        let kind = match kind_of(array.static_class(env)?) {
            None if array.is_cast() => kind_of(&array.runtime_class(env)?),
            kind => kind,
        };
        // SAFETY: having a component, the object is an array.
        let length = || unsafe { jni!(env, GetArrayLength, array.raw()) } as usize;
        Ok(kind.map(|kind| Self { env, array, kind, length: length() }))
    }

    /// [`Self::new`], where anything but an array is an error.
    #[inline]
    pub fn expect(env: &'a Env, array: &'a Reference) -> Result<Self> {
        match Self::new(env, array)? {
            Some(array) => Ok(array),
            None => Err(error!(Conversion, "{} is not an array", array.runtime_class(env)?.name())),
        }
    }

    /// # Safety
    ///
    /// `array` is an array of this kind and length.
    #[inline]
    pub(super) unsafe fn of_primitives(
        env: &'a Env,
        array: &'a Reference,
        kind: Primitive,
        length: usize,
    ) -> Self {
        Self { env, array, kind: Some(kind), length }
    }

    pub fn env(&self) -> &Env {
        self.env
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.length
    }

    /// The component type, if it is primitive.
    #[inline]
    pub fn kind(&self) -> Option<Primitive> {
        self.kind
    }

    /// Fails as Java would unless `count` elements start at `start`.
    #[inline]
    pub fn check_bounds(&self, start: usize, count: usize) -> Result<()> {
        if start <= self.length && count <= self.length - start {
            Ok(())
        } else {
            Err(self.out_of_bounds(start, count))
        }
    }

    #[cold]
    fn out_of_bounds(&self, start: usize, count: usize) -> crate::error::Error {
        let what = if count == 1 {
            format!("Index {start}")
        } else {
            format!("Range [{start}, {start} + {count})")
        };
        let message = format!("{what} out of bounds for length {}", self.length);
        self.env.exception("java.lang.ArrayIndexOutOfBoundsException", &message)
    }

    /// The region as JNI takes it, once it is known that JNI will not throw.
    #[inline]
    fn region(&self, kind: Option<Primitive>, start: usize, count: usize) -> Result<(i32, i32)> {
        if kind != self.kind {
            let name = |kind: Option<Primitive>| kind.map_or("Object", Primitive::name);
            return Err(error!(
                Conversion,
                "an array of {} does not fit an array of {}",
                name(self.kind),
                name(kind)
            ));
        }
        self.check_bounds(start, count).map(|()| (start as i32, count as i32))
    }

    #[inline]
    pub fn read<T: RawElement>(&self, start: usize, items: &mut [T]) -> Result<()> {
        // SAFETY: `RawElement` promises that `items` is that many values of `KIND`, of any bits.
        unsafe { self.read_raw(T::KIND, start, items.len(), items.as_mut_ptr().cast()) }
    }

    #[inline]
    pub fn write<T: RawElement>(&self, start: usize, items: &[T]) -> Result<()> {
        // SAFETY: `RawElement` promises that `items` is that many values of `KIND`.
        unsafe { self.write_raw(T::KIND, start, items.len(), items.as_ptr().cast()) }
    }

    /// # Safety
    ///
    /// `items` has room for `count` values of `kind`.
    #[inline]
    pub(super) unsafe fn read_raw(
        &self,
        kind: Primitive,
        start: usize,
        count: usize,
        items: *mut (),
    ) -> Result<()> {
        let (start, count) = self.region(Some(kind), start, count)?;
        // SAFETY: the array is of `kind`, the region is within it, and the caller's promise.
        unsafe {
            by_kind!(kind, [GetBooleanArrayRegion GetByteArrayRegion GetShortArrayRegion GetCharArrayRegion GetIntArrayRegion GetLongArrayRegion GetFloatArrayRegion GetDoubleArrayRegion], self.env, self.array.raw(), start, count, items.cast());
        }
        Ok(())
    }

    /// # Safety
    ///
    /// `items` points to `count` values of `kind`.
    #[inline]
    pub(super) unsafe fn write_raw(
        &self,
        kind: Primitive,
        start: usize,
        count: usize,
        items: *const (),
    ) -> Result<()> {
        let (start, count) = self.region(Some(kind), start, count)?;
        // SAFETY: the array is of `kind`, the region is within it, and the caller's promise.
        unsafe {
            by_kind!(kind, [SetBooleanArrayRegion SetByteArrayRegion SetShortArrayRegion SetCharArrayRegion SetIntArrayRegion SetLongArrayRegion SetFloatArrayRegion SetDoubleArrayRegion], self.env, self.array.raw(), start, count, items.cast());
        }
        Ok(())
    }

    /// The component type of the array's static class.
    pub fn component(&self) -> Result<&'a Type> {
        let class = self.array.static_class(self.env)?;
        class
            .ty()
            .component()
            .ok_or_else(|| error!(Conversion, "{} is not an array type", class.name()))
    }

    /// One element, of any type.
    pub fn load(&self, index: usize) -> Result<Outcome<'a>> {
        match self.kind {
            Some(kind) => self.get_scalar(kind, index).map(Outcome::Scalar),
            None => self.get(index).map(Outcome::from),
        }
    }

    /// Stores a primitive of exactly the component type, or anything in an array of references.
    pub fn store<'o>(&self, env: &'o Env, index: usize, operand: &mut Operand<'o>) -> Result<()> {
        match (self.kind, &*operand) {
            (Some(_), Operand::Scalar(value)) => self.set_scalar(index, *value),
            (None, Operand::Scalar(value)) => self.set(index, Some(&*env.boxed(*value)?)),
            _ => self.set(index, operand.as_object(env)?),
        }
    }

    /// One element of an array of `kind`.
    pub fn get_scalar(&self, kind: Primitive, index: usize) -> Result<Scalar> {
        let mut slot = jni::sys::jvalue { j: 0 };
        // SAFETY: a `jvalue` has room for any one primitive, and all its bytes were set before.
        unsafe {
            self.read_raw(kind, index, 1, (&raw mut slot).cast())?;
            Ok(crate::vm::values::operand::from_jvalue(kind, slot))
        }
    }

    /// Stores a value of exactly the component type.
    pub fn set_scalar(&self, index: usize, value: Scalar) -> Result<()> {
        let slot = crate::vm::values::operand::to_jvalue(value);
        // SAFETY: the `jvalue` starts with one value of this kind.
        unsafe { self.write_raw(value.kind(), index, 1, (&raw const slot).cast()) }
    }

    /// One element of an array of references.
    #[inline]
    pub fn get(&self, index: usize) -> Result<Option<Local<'a>>> {
        let (index, _) = self.region(None, index, 1)?;
        // SAFETY: the array holds references, and the index is within it.
        Ok(unsafe {
            Local::adopt(self.env, jni!(self.env, GetObjectArrayElement, self.array.raw(), index))
        })
    }

    /// Stores in an array of references. The JVM checks the element's class.
    #[inline]
    pub fn set(&self, index: usize, element: Option<&Reference>) -> Result<()> {
        let (index, _) = self.region(None, index, 1)?;
        // SAFETY: the array holds references, and the index is within it.
        unsafe {
            jni!(
                self.env,
                SetObjectArrayElement,
                self.array.raw(),
                index,
                element.map_or(null_mut(), Reference::raw)
            )
        };
        self.env.check()
    }
}
