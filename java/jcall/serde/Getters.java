package jcall.serde;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * Some getters of one class, joined into one method handle once they have been used often. The JIT
 * compiles that as if it were written by hand, with no box and no indirect call for each property.
 */
final class Getters {
    /** A JVM's first method handle takes some 20 ms to make. */
    private static final int USES_BEFORE_HANDLE = 2000;

    private final List<Fields.Getter> properties;
    // Threads may race for these two, which at worst makes the handle late or twice.
    private int uses;
    private MethodHandle handle;

    Getters(List<Fields.Getter> properties) {
        this.properties = properties;
    }

    /** Null for now, or a handle from a walker, a bean and its entries to whether it wrote them all. */
    MethodHandle handle() throws ReflectiveOperationException {
        if (handle == null && ++uses == USES_BEFORE_HANDLE && !properties.isEmpty()) {
            handle = join(0, properties.size());
        }
        return handle;
    }

    /** By halves, so that many properties take little stack. */
    private MethodHandle join(int from, int to) throws ReflectiveOperationException {
        if (to - from == 1) {
            return step(from);
        }
        MethodHandle first = join(from, (from + to) / 2);
        return MethodHandles.guardWithTest(first, join((from + to) / 2, to), MethodHandles.empty(first.type()));
    }

    private MethodHandle step(int index) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle getter = ((Bean.Property) properties.get(index)).handle(lookup);
        Class<?> type = getter.type().returnType();
        MethodHandle write;
        if (List.of(int.class, long.class, double.class, boolean.class).contains(type)) {
            write = lookup.findVirtual(Walker.class, "primitive", methodType(boolean.class, type));
            write = dropArguments(write, 2, Fields.Entry[].class);
        } else {
            type = Object.class;
            write = lookup.findVirtual(Walker.class, "part", methodType(boolean.class, type, Fields.Entry[].class, int.class));
            write = insertArguments(write, 3, index);
        }
        MethodHandle begin = lookup.findVirtual(Walker.class, "begin", methodType(void.class, Fields.Entry[].class, int.class));
        return MethodHandles.foldArguments(
                MethodHandles.filterArguments(write, 1, getter.asType(methodType(type, Object.class))),
                dropArguments(insertArguments(begin, 2, index), 1, Object.class));
    }
}
