package jcall;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A Rust {@code Read + Seek}, which may also be {@code Write}. */
public final class RustChannel implements SeekableByteChannel {
    private static final int MAX_COPY = 64 << 10;

    private final Peer peer;
    private final boolean isWritable;
    private volatile boolean isOpen = true;
    /** The bytes of a buffer that shows no array cross in this one. */
    private byte[] copy = {};

    private RustChannel(Peer peer, boolean isWritable) {
        this.peer = peer;
        this.isWritable = isWritable;
    }

    static RustChannel readOnly(Peer peer) {
        return new RustChannel(peer, false);
    }

    static RustChannel writable(Peer peer) {
        return new RustChannel(peer, true);
    }

    @Override
    public synchronized int read(ByteBuffer target) throws IOException {
        requireOpen();
        if (target.isReadOnly()) {
            throw new IllegalArgumentException("Read-only buffer");
        } else if (!target.hasRemaining()) {
            return 0;
        }
        int count;
        if (target.hasArray()) {
            count = (int) peer.call(Peer.READ, target.array(), target.arrayOffset() + target.position(), target.remaining());
            target.position(target.position() + count);
        } else {
            int length = makeRoom(target);
            count = (int) peer.call(Peer.READ, copy, 0, length);
            target.put(copy, 0, count);
        }
        return count == 0 ? -1 : count;
    }

    @Override
    public synchronized int write(ByteBuffer source) throws IOException {
        requireWritable();
        int total = source.remaining();
        while (source.hasRemaining()) {
            int length = makeRoom(source);
            source.duplicate().get(copy, 0, length);
            source.position(source.position() + (int) peer.call(Peer.WRITE, copy, 0, length));
        }
        return total;
    }

    private int makeRoom(ByteBuffer buffer) {
        int length = Math.min(buffer.remaining(), MAX_COPY);
        if (copy.length < length) {
            copy = new byte[length];
        }
        return length;
    }

    @Override
    public synchronized long position() throws IOException {
        requireOpen();
        return peer.call(Peer.POSITION, null, 0, 0);
    }

    @Override
    public synchronized SeekableByteChannel position(long position) throws IOException {
        requireOpen();
        peer.call(Peer.SEEK, null, notNegative(position), 0);
        return this;
    }

    @Override
    public synchronized long size() throws IOException {
        requireOpen();
        return peer.call(Peer.SIZE, null, 0, 0);
    }

    @Override
    public synchronized SeekableByteChannel truncate(long size) throws IOException {
        requireWritable();
        if (notNegative(size) < size()) {
            throw new IOException("a Rust writer cannot be truncated; give Java an empty one, or a FileChannel");
        }
        return position() > size ? position(size) : this;
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    /** Does not wait for a read that is blocked. */
    @Override
    public void close() throws IOException {
        isOpen = false;
        peer.call(Peer.CLOSE, null, 0, 0);
    }

    private void requireOpen() throws ClosedChannelException {
        if (!isOpen) {
            throw new ClosedChannelException();
        }
    }

    private void requireWritable() throws ClosedChannelException {
        requireOpen();
        if (!isWritable) {
            throw new NonWritableChannelException();
        }
    }

    private static long notNegative(long place) {
        if (place < 0) {
            throw new IllegalArgumentException(place + " is before the start of the channel");
        }
        return place;
    }
}
