package jcall.logs;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Hands records to the reader, which is the one thread that calls Rust's logger.
 *
 * <p>A thread that logs waits until its record is written, which keeps it in order with Rust's own and
 * loses none at the end of the process. It waits only so long, because it may hold a lock that the
 * logger needs. A level is a number of Rust's {@code log::LevelFilter}, from 0 for off to 5 for trace.
 */
final class Records {
    static final int CAPACITY = 10_000;
    /** How often the reader looks at Rust's level and filters. */
    static final long TICK_MILLIS = 100;
    private static final long LONGEST_WAIT_MILLIS = 250;

    private final BlockingQueue<Entry> queue = new LinkedBlockingQueue<>(CAPACITY);
    /** For a logger's name, the level that Rust has refused in this tick. */
    private final Map<String, Integer> refused = new ConcurrentHashMap<>();
    private final AtomicLong dropped = new AtomicLong();
    private volatile int maxLevel;
    private volatile Thread reader;
    private volatile Entry inLogger;
    /** A wait has run out, and the reader has not moved on since. */
    private volatile boolean isStalled;

    void setMaxLevel(int level) {
        maxLevel = level;
        refused.clear();
    }

    /** What the logger itself causes is not wanted, or it would never end. */
    boolean wants(String name, int level) {
        return level <= maxLevel
                && level < refused.getOrDefault(name, Integer.MAX_VALUE)
                && Thread.currentThread() != reader;
    }

    void send(String name, int level, String message, Throwable thrown) {
        Entry entry = new Entry(name, level, thrown == null ? message : message + "\n" + trace(thrown));
        if (!queue.offer(entry)) {
            dropped.incrementAndGet();
        } else if (isStalled || !entry.awaitWritten()) {
            isStalled = true;
            // A logger that waits in Java may be waiting for this thread, and so be the record's cause.
            Entry cause = inLogger;
            if (cause != null && cause != entry && reader.getState() != Thread.State.RUNNABLE) {
                entry.mayBeFromLogger = true;
                if (cause.mayBeFromLogger) {
                    queue.remove(entry);
                }
            }
        }
    }

    /** Ends the last record, and gives the name, level and text of the next, or null after a tick. */
    String[] next(boolean wasLastWanted) throws InterruptedException {
        reader = Thread.currentThread();
        Entry last = inLogger;
        inLogger = null;
        isStalled = false;
        if (last != null) {
            last.written.countDown();
            if (!wasLastWanted) {
                refused.put(last.name, last.level);
            }
        }
        Thread.interrupted();
        Entry entry = queue.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
        inLogger = entry;
        return entry == null ? null : new String[] {entry.name, Integer.toString(entry.level), entry.text};
    }

    long takeDropped() {
        return dropped.getAndSet(0);
    }

    private static String trace(Throwable thrown) {
        StringWriter text = new StringWriter();
        try {
            thrown.printStackTrace(new PrintWriter(text));
        } catch (RuntimeException unprintable) {
            text.append(thrown.getClass().getName());
        }
        return text.toString().stripTrailing();
    }

    private static final class Entry {
        final String name;
        final int level;
        final String text;
        final CountDownLatch written = new CountDownLatch(1);
        volatile boolean mayBeFromLogger;

        Entry(String name, int level, String text) {
            this.name = name;
            this.level = level;
            this.text = text;
        }

        /** An interrupt is for the code that logs, so it is kept for that. */
        boolean awaitWritten() {
            boolean isInterrupted = false;
            long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LONGEST_WAIT_MILLIS);
            try {
                while (true) {
                    try {
                        return written.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                    } catch (InterruptedException e) {
                        isInterrupted = true;
                    }
                }
            } finally {
                if (isInterrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }
}
