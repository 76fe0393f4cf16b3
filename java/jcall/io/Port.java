package jcall.io;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.Channel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** A stream, channel, file, reader or writer, as the bytes that Rust reads and writes. */
abstract class Port<T extends Closeable> implements Closeable {
    final T target;

    Port(T target) {
        this.target = target;
    }

    /** Null if the object cannot be read, as in the two methods below. */
    static Port<?> reading(Object source) {
        if (source instanceof InputStream) {
            return new OfInputStream((InputStream) source);
        } else if (source instanceof ReadableByteChannel) {
            return new ChannelPort((Channel) source);
        }
        return source instanceof Reader ? new ReaderPort((Reader) source) : seeking(source);
    }

    static Port<?> writing(Object sink) {
        if (sink instanceof OutputStream) {
            return new OfOutputStream((OutputStream) sink);
        } else if (sink instanceof WritableByteChannel) {
            return new ChannelPort((Channel) sink);
        }
        return sink instanceof Writer ? new WriterPort((Writer) sink) : seeking(sink);
    }

    static Port<?> seeking(Object file) {
        if (file instanceof SeekableByteChannel) {
            return new ChannelPort((Channel) file);
        }
        return file instanceof RandomAccessFile ? new FilePort((RandomAccessFile) file) : null;
    }

    /** Reads up to {@code length} bytes, which is not 0. It gives -1 at the end, and 0 if it would block. */
    int read(byte[] bytes, int length) throws IOException {
        throw new UnsupportedOperationException();
    }

    /** Says how many of the bytes it has written, which is 0 if it would block. */
    int write(byte[] bytes, int length) throws IOException {
        throw new UnsupportedOperationException();
    }

    long position() throws IOException {
        throw new UnsupportedOperationException();
    }

    void seek(long position) throws IOException {
        throw new UnsupportedOperationException();
    }

    long size() throws IOException {
        throw new UnsupportedOperationException();
    }

    /** Lets it take more than it is asked for, where that is faster. */
    void allowReadingAhead() {}

    final void flush() throws IOException {
        if (target instanceof Flushable) {
            ((Flushable) target).flush();
        }
    }

    @Override
    public void close() throws IOException {
        target.close();
    }

    private static final class OfInputStream extends Port<InputStream> {
        OfInputStream(InputStream stream) {
            super(stream);
        }

        @Override
        int read(byte[] bytes, int length) throws IOException {
            int count = target.read(bytes, 0, length);
            if (count != 0) {
                return count;
            }
            // Some streams return 0 when they have nothing yet. A read of one byte waits.
            int single = target.read();
            bytes[0] = (byte) single;
            return single < 0 ? -1 : 1;
        }
    }

    private static final class OfOutputStream extends Port<OutputStream> {
        OfOutputStream(OutputStream stream) {
            super(stream);
        }

        @Override
        int write(byte[] bytes, int length) throws IOException {
            target.write(bytes, 0, length);
            return length;
        }
    }
}
