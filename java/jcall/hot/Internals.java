package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.UndeclaredThrowableException;

/** The parts of the JDK that adapters need and that it does not export. Without them, calls stay cold. */
final class Internals {
    /** The lookup that checks no access. Rust sets it before any other class here is used. */
    static MethodHandles.Lookup lookup;

    /** The address of the {@code int} that follows each slot in its list. */
    static long slotLinks;

    /** A class whose initializer runs out of memory is lost for good, the JDK's own too. */
    private static final long SPARE_HEAP = 6 << 20;

    private Internals() {}

    static boolean hasSpareHeap() {
        Runtime heap = Runtime.getRuntime();
        return heap.maxMemory() - heap.totalMemory() + heap.freeMemory() >= SPARE_HEAP;
    }

    /** Gives the table of objects, once all that a hot call uses has been linked. */
    static Object[] open(MethodHandles.Lookup trusted, long links, long scratch) throws Throwable {
        lookup = trusted;
        slotLinks = links;
        Frame.link(scratch);
        return Table.SLOTS;
    }

    /** Whether the JVM runs under {@code -Xcheck:jni}, whoever started it. */
    static boolean isJniChecked() throws Throwable {
        return hasOption("-Xcheck:jni", "CheckJNICalls");
    }

    /** Whether the JVM throws StackOverflowError at another depth than the usual one. */
    static boolean hasResizedStackZones() throws Throwable {
        return hasOption("StackShadowPages", "StackReservedPages", "StackYellowPages", "StackRedPages");
    }

    private static boolean hasOption(String... names) throws Throwable {
        String[] options = (String[]) lookup.unreflect(Class.forName("jdk.internal.misc.VM").getMethod("getRuntimeArguments")).invoke();
        String all = options == null ? "" : String.join(" ", options);
        for (String name : names) {
            if (all.contains(name)) {
                return true;
            }
        }
        return false;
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
            return lookup.findGetter(String.class, name, type);
        } catch (ReflectiveOperationException absent) {
            throw new UndeclaredThrowableException(absent);
        }
    }
}
