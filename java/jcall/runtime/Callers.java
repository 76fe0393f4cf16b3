package jcall.runtime;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.function.Predicate;

/** What the stack tells of the Java code that has called Rust. */
final class Callers {
    /** Weak, since the JVM lets another loader have the library only once this one is collected. */
    private static volatile WeakReference<ClassLoader> libraryLoader;

    private Callers() {}

    /** Whether this is the innermost native method of the current thread. */
    static boolean isInNative(Class<?> holder, String name, String descriptor) {
        StackFrame frame = innermost(StackFrame::isNativeMethod);
        return frame != null
                && frame.getDeclaringClass() == holder
                && frame.getMethodName().equals(name)
                && frame.getDescriptor().equals(descriptor);
    }

    /** Within {@code JNI_OnLoad}. False if the library belongs to one of the JVM's own loaders. */
    static boolean noteLibraryLoader() {
        StackFrame caller = innermost(frame -> isOfProgram(frame.getDeclaringClass()));
        ClassLoader loader = caller == null ? null : caller.getDeclaringClass().getClassLoader();
        libraryLoader = new WeakReference<>(loader);
        return loader != null && loader != ClassLoader.getSystemClassLoader();
    }

    static ClassLoader libraryLoader() {
        return libraryLoader.get();
    }

    /** Before Java 18, reflection generates classes of the JDK's in loaders of their own. */
    private static boolean isOfProgram(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader != null
                && loader != Callers.class.getClassLoader()
                && !type.getName().startsWith("jdk.internal.reflect.");
    }

    private static StackFrame innermost(Predicate<StackFrame> isWanted) {
        return StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES))
                .walk(frames -> frames.filter(isWanted).findFirst().orElse(null));
    }
}
