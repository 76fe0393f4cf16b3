package process;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Methods to make hot, and ways to see and to starve the hot path. */
public final class Hot {
    private static final RuntimeException REFUSAL = new IllegalStateException();
    private static final List<Class<?>> CLASSES = new ArrayList<>();

    public static int calls;
    private static ByteBuffer mapped;
    private static Object kept;
    private static byte[] file;

    private Hot() {}

    /** How this call came, if it is asked: by the frames that a stack trace hides. */
    public static String path(boolean isAsked) {
        String path = "cold";
        if (isAsked) {
            for (Object frame : StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES).walk(frames -> frames.toArray())) {
                if (((StackWalker.StackFrame) frame).getClassName().startsWith("jcall.hot.Adapter")) {
                    path = "hot";
                }
            }
        }
        return path;
    }

    public static long add(int left, long right) {
        calls++;
        return left + right;
    }

    public static Object same(Object item) {
        calls++;
        return item;
    }

    public static int count(Object... items) {
        calls++;
        return items.length;
    }

    public static void refuse() {
        calls++;
        throw REFUSAL;
    }

    public static byte[] allocate(int length) {
        calls++;
        return new byte[length];
    }

    public static int recurse(int depth) {
        calls++;
        return Probe.descend(depth);
    }

    /** The JIT does without the pair until {@code escapes} is first set, and must make it then. */
    public static int pair(int[] marks, int escapes) {
        calls++;
        marks[0] = 7;
        long[] pair = new long[48];
        pair[0] = calls;
        if (escapes != 0) {
            kept = pair;
        }
        return (int) pair[0];
    }

    /** The same, for a call whose own arguments need no heap. */
    public static int pair(int escapes) {
        calls++;
        long[] pair = new long[48];
        pair[0] = calls;
        if (escapes != 0) {
            kept = pair;
        }
        return pair.length;
    }

    public static void map(ByteBuffer buffer) {
        mapped = buffer;
    }

    public static long read(int index) {
        calls++;
        return mapped.getLong(index);
    }

    public static void readAndRefuse(int index) {
        calls += (int) mapped.getLong(index);
        throw REFUSAL;
    }

    public static void define(int classes) throws IOException {
        calls++;
        if (file == null) {
            try (InputStream stream = Hot.class.getResourceAsStream("Hot.class")) {
                file = stream.readAllBytes();
            }
        }
        for (int i = 0; i < classes; i++) {
            CLASSES.add(new Definer().define(file));
        }
    }

    public static void fillMetaspace() throws IOException {
        try {
            define(Integer.MAX_VALUE);
        } catch (OutOfMemoryError full) {
            // That was the aim.
        }
    }

    public static void releaseMetaspace() {
        CLASSES.clear();
    }

    public static long collections() {
        long count = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            count += collector.getCollectionCount();
        }
        return count;
    }

    private static final class Definer extends ClassLoader {
        Class<?> define(byte[] file) {
            return defineClass(null, file, 0, file.length);
        }
    }
}
