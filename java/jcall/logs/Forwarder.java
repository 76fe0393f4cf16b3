package jcall.logs;

import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;

/** Sends Java's logs, and the exceptions that end its threads, to Rust. */
final class Forwarder implements Thread.UncaughtExceptionHandler {
    private static final int ERROR = 1;
    private static boolean isInstalled;

    private final Records records = new Records();
    private final Thread.UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();
    /** Null where a LogManager of the user's choice decides where records go. */
    private final RootHandler handler =
            LogManager.getLogManager().getClass() == LogManager.class ? new RootHandler(records) : null;
    private int level;
    private long appliedAt;

    private Forwarder() {}

    /** Gives the forwarder, or null if there is one already. */
    static synchronized Forwarder install(int level) {
        if (isInstalled) {
            return null;
        }
        Forwarder forwarder = new Forwarder();
        forwarder.apply(level);
        Thread.setDefaultUncaughtExceptionHandler(forwarder);
        // Some releases of SLF4J 2 would print which provider they have found.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
        isInstalled = true;
        return forwarder;
    }

    static boolean isOnClassPath(String resource) {
        return ClassLoader.getSystemResource(resource) != null;
    }

    boolean hasHandler() {
        return handler != null;
    }

    /** As {@link Records#next}, given Rust's level of the moment. */
    String[] next(int levelNow, boolean wasLastWanted) throws InterruptedException {
        if (levelNow != level || System.nanoTime() - appliedAt >= TimeUnit.MILLISECONDS.toNanos(Records.TICK_MILLIS)) {
            apply(levelNow);
        }
        return records.next(wasLastWanted);
    }

    long takeDropped() {
        return records.takeDropped();
    }

    private void apply(int levelNow) {
        level = levelNow;
        appliedAt = System.nanoTime();
        records.setMaxLevel(level);
        if (handler != null) {
            handler.applyLevel(level);
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        String name = Thread.class.getName();
        if (records.wants(name, ERROR)) {
            records.send(name, ERROR, "Exception in thread \"" + thread.getName() + "\"", thrown);
        }
        if (earlier != null) {
            earlier.uncaughtException(thread, thrown);
        }
    }
}
