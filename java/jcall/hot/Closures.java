package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;

/** Makes the objects of closures a batch at a time, for src/vm/callback/batch.rs. */
final class Closures {
    private static final ClassValue<MethodHandle> CONSTRUCTORS = new ClassValue<MethodHandle>() {
        @Override
        protected MethodHandle computeValue(Class<?> generated) {
            MethodType type = MethodType.methodType(void.class, long.class, Object.class);
            try {
                return Internals.lookup.findConstructor(generated, type).asType(type.changeReturnType(Object.class));
            } catch (ReflectiveOperationException absent) {
                throw new IllegalStateException(absent);
            }
        }
    };

    private Closures() {}

    /** Puts an object for each number in the batch and in its slot. Each refers to the batch. */
    static void fill(Class<?> generated, Object[] batch, long[] ids, int[] slots) throws Throwable {
        MethodHandle constructor = CONSTRUCTORS.get(generated);
        for (int i = 0; i < ids.length; i++) {
            Table.SLOTS[slots[i]] = batch[i] = (Object) constructor.invokeExact(ids[i], (Object) batch);
        }
    }
}
