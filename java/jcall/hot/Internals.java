package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;

/** The parts of the JDK that adapters need and that it does not export. Without them, calls stay cold. */
final class Internals {
    /** The lookup that checks no access. Rust sets it before any other class here is used. */
    static MethodHandles.Lookup lookup;

    /** Null on a JDK that has no such method. */
    private static MethodHandle customize;

    private Internals() {}

    /** Gives the table of objects, once all that a hot call uses has been linked. */
    static Object[] open(MethodHandles.Lookup trusted, long scratch) throws Throwable {
        lookup = trusted;
        try {
            customize = lookup.findVirtual(MethodHandle.class, "customize", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException absent) {
            customize = null;
        }
        Frame.link(scratch);
        return Table.SLOTS;
    }

    /** The JDK makes a class for a handle at its 128th call. This does it now, and not in a call of the user's. */
    static MethodHandle customized(MethodHandle handle) {
        try {
            if (customize != null) {
                customize.invokeExact(handle);
            }
            return handle;
        } catch (Throwable failure) {
            throw new UndeclaredThrowableException(failure);
        }
    }

    /** A method of {@code jdk.internal.misc.Unsafe}, bound to its one instance. */
    static MethodHandle unsafe(String name, Class<?>... parameters) {
        try {
            Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
            return lookup.unreflect(type.getMethod(name, parameters)).bindTo(lookup.unreflect(type.getMethod("getUnsafe")).invoke());
        } catch (Throwable absent) {
            throw new UndeclaredThrowableException(absent);
        }
    }

    static MethodHandle stringField(String name, Class<?> type) {
        try {
            return customized(lookup.findGetter(String.class, name, type));
        } catch (ReflectiveOperationException absent) {
            throw new UndeclaredThrowableException(absent);
        }
    }
}
