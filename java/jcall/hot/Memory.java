package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.UndeclaredThrowableException;

/** Reads and writes Rust's memory. */
final class Memory {
    private static final MethodHandle GET_LONG = Internals.customized(Internals.unsafe("getLong", long.class));
    private static final MethodHandle PUT_LONG = Internals.customized(Internals.unsafe("putLong", long.class, long.class));
    private static final MethodHandle COPY = Internals.customized(Internals.unsafe("copyMemory", Object.class, long.class, Object.class, long.class, long.class));

    private Memory() {}

    static long word(long start, int index) throws Throwable {
        return (long) GET_LONG.invokeExact(start + 8L * index);
    }

    static void setWord(long start, int index, long value) throws Throwable {
        PUT_LONG.invokeExact(start + 8L * index, value);
    }

    /** Each place is an array and an offset in it, or null and an address. */
    static void copy(Object source, long from, Object target, long to, long bytes) throws Throwable {
        COPY.invokeExact(source, from, target, to, bytes);
    }

    /** The offset of the first element in an array of this type. */
    static long firstOffset(Class<?> arrayType) {
        return layout("arrayBaseOffset", arrayType);
    }

    static long elementBytes(Class<?> arrayType) {
        return layout("arrayIndexScale", arrayType);
    }

    private static long layout(String question, Class<?> arrayType) {
        try {
            return (long) Internals.unsafe(question, Class.class).invoke(arrayType);
        } catch (Throwable impossible) {
            throw new UndeclaredThrowableException(impossible);
        }
    }
}
