package jcall.handles;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;

/** Makes upcall stubs, each a C function of (frame, mailbox), on Java 22 and later. */
final class Stubs {
    /** The objects that Rust names by number, and each thread's mailbox for a result or a throw. */
    static final Object[] SLOTS = new Object[1 << 14];

    /** Handed to the initializer of the next copy of {@link Guard}. */
    static MethodHandle nextBody;

    private static final MethodType SHAPE = methodType(long.class, long.class, int.class);

    /** A class whose initializer runs out of memory is lost for good, the JDK's own too. */
    private static final long SPARE_HEAP = 6 << 20;

    private Stubs() {}

    static Object[] slots() {
        return SLOTS;
    }

    /** Whether making a stub would print no warning. */
    static boolean hasNativeAccess() throws ReflectiveOperationException {
        return (Boolean) Module.class.getMethod("isNativeAccessEnabled").invoke(Stubs.class.getModule());
    }

    static Class<?> foreign(String name) throws ClassNotFoundException {
        return Class.forName("java.lang.foreign." + name);
    }

    /** The address of a stub that is never freed, or zero if the heap is too full to try. */
    static synchronized long make(MethodHandles.Lookup lookup, Executable target, byte[] guardClass) throws ReflectiveOperationException {
        Runtime heap = Runtime.getRuntime();
        if (heap.maxMemory() - heap.totalMemory() + heap.freeMemory() < SPARE_HEAP) {
            return 0;
        }
        MethodHandle call = target instanceof Method ? lookup.unreflect((Method) target) : lookup.unreflectConstructor((Constructor<?>) target);
        nextBody = body(call, call.type().parameterCount() > target.getParameterCount());
        Object noOptions = Array.newInstance(Class.forName("java.lang.invoke.MethodHandles$Lookup$ClassOption"), 0);
        Method define = MethodHandles.Lookup.class.getMethod("defineHiddenClass", byte[].class, boolean.class, noOptions.getClass());
        MethodHandles.Lookup guard = (MethodHandles.Lookup) define.invoke(MethodHandles.lookup(), guardClass, true, noOptions);
        return upcall(guard.findStatic(guard.lookupClass(), "enter", SHAPE));
    }

    /** Turns a call into one of {@link #SHAPE}. Each step keeps the frame and the mailbox in front. */
    private static MethodHandle body(MethodHandle target, boolean hasReceiver) throws ReflectiveOperationException {
        MethodType declared = target.type();
        MethodHandle call = target.asFixedArity().asType(declared.erase());
        call = declared.returnType().isPrimitive()
                ? MethodHandles.dropArguments(Bits.encodingResult(call), 0, SHAPE.parameterList())
                : MethodHandles.collectArguments(ofFrame("answer", long.class, long.class, int.class, Object.class), 2, call);
        int count = declared.parameterCount();
        MethodHandle[] readers = new MethodHandle[count];
        for (int i = 0; i < count; i++) {
            Class<?> type = declared.parameterType(i);
            int offset = 16 * (i + (hasReceiver ? 1 : 2));
            MethodHandle read = type.isPrimitive()
                    ? MethodHandles.filterReturnValue(ofFrame("bits", long.class, int.class, long.class), Bits.decoder(type))
                    : ofFrame("reference", Object.class, int.class, long.class);
            readers[i] = MethodHandles.insertArguments(read, 0, offset);
            if (type == byte[].class) {
                MethodHandle readBack = ofFrame("readBack", long.class, int.class, Throwable.class, long.class, long.class, Object.class);
                MethodHandle cleanup = MethodHandles.insertArguments(readBack, 0, offset);
                call = MethodHandles.tryFinally(call, MethodHandles.dropArguments(cleanup, 3, call.type().parameterList().subList(1, i + 2)));
            }
        }
        int[] sources = new int[count + 2];
        sources[1] = 1;
        return MethodHandles.permuteArguments(MethodHandles.filterArguments(call, 2, readers), SHAPE, sources);
    }

    private static MethodHandle ofFrame(String name, Class<?> result, Class<?>... parameters) throws ReflectiveOperationException {
        return MethodHandles.lookup().findStatic(Frame.class, name, methodType(result, parameters));
    }

    private static long upcall(MethodHandle entry) throws ReflectiveOperationException {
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
}
