package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Makes adapters. */
final class Adapters {
    /** Handed to the initializer of the next copy of {@link Adapter}. */
    static MethodHandle nextBody;

    /** Each class keeps the adapters of its methods, and Rust holds them weakly, so loaders can unload. */
    private static final ClassValue<List<Class<?>>> KEPT = new ClassValue<List<Class<?>>>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> holder) {
            return new ArrayList<>();
        }
    };

    private Adapters() {}

    /** {@code template} is the class file of {@link Adapter}. {@link Body#of} tells of the rest. */
    static synchronized Class<?> make(byte[] template, Executable target, Class<?>[] sent, int copiedBack, int reused, Class<?> packed) throws Throwable {
        MethodHandle method = target instanceof Method
                ? Internals.lookup.unreflect((Method) target)
                : Internals.lookup.unreflectConstructor((Constructor<?>) target);
        nextBody = Internals.customized(Body.of(method, method.type().parameterCount() > target.getParameterCount(), sent, copiedBack, reused, packed));
        try {
            Class<?> adapter = Runtime.version().feature() >= 15 ? defineHidden(template) : defineAnonymous(template);
            KEPT.get(target.getDeclaringClass()).add(adapter);
            return adapter;
        } finally {
            nextBody = null;
        }
    }

    private static Class<?> defineHidden(byte[] template) throws ReflectiveOperationException {
        Object noOptions = Array.newInstance(Class.forName("java.lang.invoke.MethodHandles$Lookup$ClassOption"), 0);
        Method define = MethodHandles.Lookup.class.getMethod("defineHiddenClass", byte[].class, boolean.class, noOptions.getClass());
        return ((MethodHandles.Lookup) define.invoke(MethodHandles.lookup(), template, true, noOptions)).lookupClass();
    }

    private static Class<?> defineAnonymous(byte[] template) throws Throwable {
        String mark = Runtime.version().feature() >= 13 ? "Ljdk/internal/vm/annotation/Hidden;" : "Ljava/lang/invoke/LambdaForm$Hidden;";
        byte[] marked = new String(template, StandardCharsets.ISO_8859_1)
                .replace(constant("Ljcall/hot/Hidden;"), constant(mark))
                .getBytes(StandardCharsets.ISO_8859_1);
        MethodHandle define = Internals.unsafe("defineAnonymousClass", Class.class, byte[].class, Object[].class);
        Class<?> adapter = (Class<?>) define.invokeExact(Adapters.class, marked, (Object[]) null);
        Internals.unsafe("ensureClassInitialized", Class.class).invokeExact(adapter);
        return adapter;
    }

    /** A short ASCII text as a class file holds it, behind its length. */
    private static String constant(String text) {
        return "\0" + (char) text.length() + text;
    }
}
