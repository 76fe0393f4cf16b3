package jcall.hot;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;

/** Makes upcall stubs, on Java 24 and later. This source is Java 11's, so it does that by reflection. */
final class Stubs {
    /** A call that does nothing, and that the JIT cannot remove. */
    static volatile MethodHandle nothing;

    private Stubs() {}

    /** Whether making a stub would print no warning. */
    static boolean hasNativeAccess() throws ReflectiveOperationException {
        return (Boolean) Module.class.getMethod("isNativeAccessEnabled").invoke(Stubs.class.getModule());
    }

    /** The address of a C function that runs {@link Adapter#callFromStub}. It is never freed. */
    static long make(Class<?> adapter) throws ReflectiveOperationException {
        if (nothing == null) {
            nothing = Internals.customized(MethodHandles.empty(methodType(void.class)));
        }
        MethodHandle entry = MethodHandles.lookup().findStatic(adapter, "callFromStub", methodType(long.class, long.class, int.class));
        Class<?> layout = foreign("MemoryLayout");
        Class<?> descriptor = foreign("FunctionDescriptor");
        Class<?> linker = foreign("Linker");
        Class<?> arena = foreign("Arena");
        Object word = foreign("ValueLayout").getField("JAVA_LONG").get(null);
        Object[] parameters = (Object[]) Array.newInstance(layout, 2);
        parameters[0] = word;
        parameters[1] = foreign("ValueLayout").getField("JAVA_INT").get(null);
        Object shape = descriptor.getMethod("of", layout, parameters.getClass()).invoke(null, word, parameters);
        Object noOptions = Array.newInstance(foreign("Linker$Option"), 0);
        Object stub = linker.getMethod("upcallStub", MethodHandle.class, descriptor, arena, noOptions.getClass())
                .invoke(linker.getMethod("nativeLinker").invoke(null), entry, shape, arena.getMethod("global").invoke(null), noOptions);
        return (Long) foreign("MemorySegment").getMethod("address").invoke(stub);
    }

    private static Class<?> foreign(String name) throws ClassNotFoundException {
        return Class.forName("java.lang.foreign." + name);
    }
}
