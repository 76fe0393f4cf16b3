package jcall.runtime;

import java.lang.ref.Reference;

/**
 * Keeps the JDK's reflection from first running on a full heap. It initializes dozens of classes,
 * and Java never again runs an initializer that has failed, so the whole process would lose it.
 */
public final class HeapCheck {
    private static final int PIECES = 32;
    private static final int PIECE_BYTES = 32 << 10;

    private HeapCheck() {}

    /** Throws OutOfMemoryError unless a mebibyte is free, or can be freed. */
    public static void require() {
        Runtime runtime = Runtime.getRuntime();
        // A collector cannot use all that it calls free, so only a wide margin is taken on trust.
        if (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < runtime.maxMemory() / 8 + PIECES * PIECE_BYTES) {
            byte[][] pieces = new byte[PIECES][PIECE_BYTES];
            Reference.reachabilityFence(pieces);
        }
    }
}
