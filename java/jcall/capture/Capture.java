package jcall.capture;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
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
    private final Transcript out = new Transcript();
    private final Transcript err = new Transcript();
    private volatile boolean isOpen = true;

    private Capture() {}

    /** Replaces a standard stream unless that is done already, and gives the one that it replaced. */
    static PrintStream install(boolean isError) {
        PrintStream original = isError ? System.err : System.out;
        if (original == null || original instanceof Printer) {
            return null;
        } else if (isError) {
            System.setErr(new Printer(original, true, charsetOf(original, true)));
        } else {
            System.setOut(new Printer(original, false, charsetOf(original, false)));
        }
        return original;
    }

    /**
     * What is to stand for {@code inner} within {@code owner}, a stream that was replaced.
     * {@code buffered} is what {@code inner} writes to, if it is a buffer.
     */
    static OutputStream route(PrintStream owner, OutputStream inner, OutputStream buffered, boolean isError) throws IOException {
        if (inner instanceof Router) {
            return inner;
        }
        FileDescriptor file = buffered instanceof FileOutputStream ? ((FileOutputStream) buffered).getFD() : null;
        return new Router(inner, charsetOf(owner, isError)) {
            /** The process's own streams are always captured, and a library's only while it is System.out or System.err. */
            @Override
            Transcript transcriptIn(Capture capture) {
                if (file == FileDescriptor.out || file == FileDescriptor.err) {
                    return file == FileDescriptor.err ? capture.err : capture.out;
                }
                return isBehind(System.out) ? capture.out : isBehind(System.err) ? capture.err : null;
            }

            private boolean isBehind(PrintStream standard) {
                return standard instanceof Printer && ((Printer) standard).original == owner;
            }
        };
    }

    private static Charset charsetOf(PrintStream stream, boolean isError) {
        try {
            return (Charset) PrintStream.class.getMethod("charset").invoke(stream);
        } catch (ReflectiveOperationException beforeJava18) {
            try {
                return Charset.forName(System.getProperty(isError ? "sun.stderr.encoding" : "sun.stdout.encoding"));
            } catch (IllegalArgumentException unsetOrUnknown) {
                return Charset.defaultCharset();
            }
        }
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
        return new String[] {out.text(), err.text()};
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

    /** Writes to the thread's capture if that takes it, and otherwise to the original. */
    private abstract static class Router extends OutputStream {
        private final OutputStream original;
        private final Charset charset;

        Router(OutputStream original, Charset charset) {
            this.original = original;
            this.charset = charset;
        }

        /** Null if the capture does not take this stream. */
        abstract Transcript transcriptIn(Capture capture);

        private Transcript transcript() {
            Capture capture = current();
            return capture == null ? null : transcriptIn(capture);
        }

        @Override
        public void write(int value) throws IOException {
            Transcript transcript = transcript();
            if (transcript == null) {
                original.write(value);
            } else {
                transcript.write(value, charset);
            }
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            Transcript transcript = transcript();
            if (transcript == null) {
                original.write(bytes, start, length);
            } else {
                transcript.write(bytes, start, length, charset);
            }
        }

        @Override
        public void flush() throws IOException {
            if (transcript() == null) {
                original.flush();
            }
        }

        @Override
        public void close() throws IOException {
            if (transcript() == null) {
                original.close();
            }
        }
    }

    /** Captures text as it is, whatever the encoding. Other text is left for the original to encode. */
    private static final class Printer extends PrintStream {
        private final PrintStream original;
        private final boolean isError;
        private final Charset encoding;

        Printer(PrintStream original, boolean isError, Charset encoding) {
            super(new Router(original, encoding) {
                @Override
                Transcript transcriptIn(Capture capture) {
                    return isError ? capture.err : capture.out;
                }
            }, true, encoding);
            this.original = original;
            this.isError = isError;
            this.encoding = encoding;
        }

        /** Since Java 18 this overrides, and tells a new PrintWriter how to encode. A capture should lose no character. */
        public Charset charset() {
            return current() == null ? encoding : StandardCharsets.UTF_8;
        }

        @Override
        public void print(String text) {
            Capture capture = current();
            if (capture == null) {
                original.print(text);
            } else {
                (isError ? capture.err : capture.out).print(text);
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
