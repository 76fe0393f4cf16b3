package jcall.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/**
 * What one thread, and the threads that it starts, print for a while.
 *
 * <p>System.out and System.err are replaced once and for good, by streams that ask on each write
 * whether the writing thread has a capture. Swapping them for each capture would mix up parallel tests.
 */
final class Capture {
    private static final InheritableThreadLocal<Capture> LATEST = new InheritableThreadLocal<>();

    private final Capture outer = current();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private volatile boolean isOpen = true;

    private Capture() {}

    /** Replaces a standard stream unless that is done already, and gives the one that it replaced. */
    static PrintStream install(boolean isError) {
        PrintStream original = isError ? System.err : System.out;
        if (original == null || original instanceof Printer) {
            return null;
        } else if (isError) {
            System.setErr(new Printer(original, true));
        } else {
            System.setOut(new Printer(original, false));
        }
        return original;
    }

    /** A stream that writes to the thread's capture if it has one, and otherwise to {@code original}. */
    static OutputStream route(OutputStream original, boolean isError) {
        return new Router(original, isError);
    }

    static Capture begin() {
        Capture capture = new Capture();
        LATEST.set(capture);
        return capture;
    }

    /** Gives the text of System.out and of System.err. */
    String[] end() {
        isOpen = false;
        LATEST.set(outer);
        return new String[] {out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8)};
    }

    /** Ends it, and prints what it has held back. */
    void cancel() {
        String[] texts = end();
        System.out.print(texts[0]);
        System.err.print(texts[1]);
    }

    private static Capture current() {
        // The common pool works for every test, whichever of them happened to start its threads.
        Thread thread = Thread.currentThread();
        if (thread instanceof ForkJoinWorkerThread && ((ForkJoinWorkerThread) thread).getPool() == ForkJoinPool.commonPool()) {
            return null;
        }
        Capture capture = LATEST.get();
        while (capture != null && !capture.isOpen) {
            capture = capture.outer;
        }
        return capture;
    }

    private static final class Router extends OutputStream {
        private final OutputStream original;
        private final boolean isError;

        Router(OutputStream original, boolean isError) {
            this.original = original;
            this.isError = isError;
        }

        private OutputStream target() {
            Capture capture = current();
            return capture == null ? original : isError ? capture.err : capture.out;
        }

        @Override
        public void write(int value) throws IOException {
            target().write(value);
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            target().write(bytes, start, length);
        }

        @Override
        public void flush() throws IOException {
            target().flush();
        }

        @Override
        public void close() throws IOException {
            target().close();
        }
    }

    /** Captures text as UTF-8, whatever the locale. Other text is left for the original to encode. */
    private static final class Printer extends PrintStream {
        private final PrintStream original;

        Printer(PrintStream original, boolean isError) {
            super(new Router(original, isError), true, StandardCharsets.UTF_8);
            this.original = original;
        }

        @Override
        public void print(String text) {
            if (current() == null) {
                original.print(text);
            } else {
                super.print(text);
            }
        }

        @Override
        public void print(char value) {
            print(String.valueOf(value));
        }

        @Override
        public void print(char[] text) {
            print(String.valueOf(text));
        }

        @Override
        public void print(Object value) {
            print(String.valueOf(value));
        }

        @Override
        public boolean checkError() {
            return current() == null && original.checkError();
        }

        /** Code under test that closes System.out must not close it for the other tests. */
        @Override
        public void close() {
            if (current() == null) {
                original.close();
            }
        }
    }
}
