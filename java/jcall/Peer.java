package jcall;

import java.lang.ref.Cleaner;
import java.util.concurrent.locks.LockSupport;

/**
 * Stands for a Rust value, by its number.
 *
 * <p>This class has no static initializer: one that met a full heap or stack would never run again.
 */
final class Peer {
    // What a stream or channel asks for.
    static final int READ = 0;
    static final int FLUSH = 1;
    static final int CLOSE = 2;
    static final int WRITE = 5;
    static final int POSITION = 6;
    static final int SEEK = 7;
    static final int SIZE = 8;
    // What a future tells.
    static final int SUCCEEDED = 3;
    static final int FAILED = 4;

    private static volatile Cleaner cleaner;
    /** How many sweeps have begun. Only the cleaner's thread writes it. */
    private static volatile int sweeps;
    private static volatile byte[] padding;

    private volatile long id;

    void setId(long id) {
        this.id = id;
    }

    /** Calls the Rust callback with up to three arguments, of which only the first is an object. */
    long call(int slot, Object first, long second, long third) {
        return rust$bits(id, slot, 0, first, second, null, third, null, null);
    }

    /**
     * Rust holds about so many more bytes for Java objects. The collector cannot see them, so the
     * same amount of garbage is made here, and it runs as often as if it could.
     */
    static void accountFor(int bytes) {
        padding = new byte[bytes];
        padding = null;
        sweepAfterNextCollection();
    }

    /**
     * One pending request is not enough: a young collection that runs out of survivor space
     * promotes it, and it then waits for an old collection.
     */
    private static void sweepAfterNextCollection() {
        Cleaner started = cleaner;
        (started != null ? started : startCleaner()).register(new Object(), new SweepRequest());
    }

    private static synchronized Cleaner startCleaner() {
        if (cleaner == null) {
            cleaner = Cleaner.create();
        }
        return cleaner;
    }

    // As instance methods, these keep the peer reachable, and so its value alive, while they run.
    native long rust$bits(
            long id, int slot, long bits0, Object object0, long bits1, Object object1, long bits2,
            Object object2, Object[] rest);

    native Object rust$object(
            long id, int slot, long bits0, Object object0, long bits1, Object object1, long bits2,
            Object object2, Object[] rest);

    /** Drops the Rust values whose owners have been collected. */
    static native void sweep();

    private static final class SweepRequest implements Runnable {
        private final int madeAfter = sweeps;

        @Override
        public void run() {
            // Of the requests that one collection sets off, the first serves for all.
            if (madeAfter != sweeps) {
                return;
            }
            sweeps = madeAfter + 1;
            while (!requestNext()) {
                sweep();
                LockSupport.parkNanos(1_000_000_000);
            }
            sweep();
        }

        private static boolean requestNext() {
            try {
                sweepAfterNextCollection();
                return true;
            } catch (OutOfMemoryError heapIsFull) {
                return false;
            }
        }
    }
}
