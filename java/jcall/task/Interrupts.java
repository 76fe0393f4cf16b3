package jcall.task;

/** The interrupt flag of a thread. */
final class Interrupts {
    private Interrupts() {}

    static Thread current() {
        return Thread.currentThread();
    }

    /** Interrupts the thread, unless its flag is set already. It says whether it did. */
    static boolean raise(Thread thread) {
        boolean isClear = !thread.isInterrupted();
        if (isClear) {
            thread.interrupt();
        }
        return isClear;
    }

    static void clear() {
        Thread.interrupted();
    }
}
