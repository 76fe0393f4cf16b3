package jcall;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Waits for a plain future, which has no callback. A few threads wait in {@code get}, which is prompt
 * and also serves a future that does its work there. One thread polls all the others.
 */
final class FutureWatcher implements AutoCloseable {
    private static final int MOST_WAITERS = 16;
    private static final long PAUSE_FOR_EACH_NANOS = 50_000;
    private static final long LONGEST_PAUSE_NANOS = 100_000_000;

    private static final Semaphore FREE_WAITERS = new Semaphore(MOST_WAITERS);
    private static final Executor WAITERS = Executors.newCachedThreadPool(FutureWatcher::newThread);
    private static final ScheduledThreadPoolExecutor POLLER =
            new ScheduledThreadPoolExecutor(1, FutureWatcher::newThread);

    private final Future<?> future;
    private final Completer completer;
    private final FutureTask<Void> getting = new FutureTask<>(this::get, null);
    private final long began = System.nanoTime();

    private FutureWatcher(Future<?> future, Peer peer) {
        this.future = future;
        this.completer = new Completer(peer);
    }

    static FutureWatcher watch(Future<?> future, Peer peer) {
        FutureWatcher watcher = new FutureWatcher(future, peer);
        watcher.waitOrPollLater();
        return watcher;
    }

    /** Stops waiting, and leaves the future as it is. */
    @Override
    public void close() {
        getting.cancel(true);
    }

    private void waitOrPollLater() {
        // A ForkJoinTask's get may run the task, which close would then interrupt.
        if (!(future instanceof ForkJoinTask) && FREE_WAITERS.tryAcquire()) {
            WAITERS.execute(() -> {
                getting.run();
                FREE_WAITERS.release();
            });
        } else {
            // The longer it has taken, and the more there are, the less often it is asked.
            long pause = (System.nanoTime() - began) / 8 + PAUSE_FOR_EACH_NANOS * (POLLER.getQueue().size() + 1);
            POLLER.schedule(this::poll, Math.min(pause, LONGEST_PAUSE_NANOS), TimeUnit.NANOSECONDS);
        }
    }

    private void poll() {
        try {
            if (getting.isCancelled() || future.isDone()) {
                getting.run();
            } else {
                waitOrPollLater();
            }
        } catch (Throwable failure) {
            completer.apply(null, failure);
        }
    }

    private void get() {
        try {
            completer.apply(future.get(), null);
        } catch (Throwable failure) {
            boolean isWrapped = failure instanceof ExecutionException && failure.getCause() != null;
            completer.apply(null, isWrapped ? failure.getCause() : failure);
        }
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "jcall-future", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
        return thread;
    }
}
