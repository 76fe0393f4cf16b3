package process;

import java.lang.ref.WeakReference;

public final class Probe {
    private Probe() {}

    @SuppressWarnings("serial")
    public static final class Holding extends Exception {
        final byte[] held;

        Holding(byte[] held) {
            this.held = held;
        }
    }

    public static final class Refusing {
        final byte[] held;

        public Refusing(byte[] held) {
            this.held = held;
            throw new IllegalArgumentException();
        }
    }

    public static Runnable lambda() {
        return () -> {};
    }

    public static int length(byte[] bytes) {
        return bytes.length;
    }

    public static int count(Object... items) {
        return items.length;
    }

    public static Object same(Object item) {
        return item;
    }

    public static void throwHolding(byte[] bytes) throws Holding {
        throw new Holding(bytes);
    }

    /** Recurses this deep, which for a negative depth is for ever. */
    public static int descend(int depth) {
        return depth == 0 ? 0 : 1 + descend(depth - 1);
    }

    /** Leaves out the crate's own background threads, which come and go as they please. */
    public static int liveThreads() {
        return (int) Thread.getAllStackTraces().keySet().stream().filter(thread -> !thread.getName().startsWith("jcall")).count();
    }

    public static void startThreadsAndCollect(int rounds) throws InterruptedException {
        for (int round = 0; round < rounds; round++) {
            Thread thread = new Thread();
            thread.start();
            System.gc();
            thread.join();
        }
    }

    public static boolean isCollected(WeakReference<?> weak) {
        System.gc();
        return weak.get() == null;
    }
}
