package jcall;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/** A Rust {@code Write}. */
public final class RustOutputStream extends OutputStream {
    private final Peer peer;
    private final byte[] single = new byte[1];

    RustOutputStream(Peer peer) {
        this.peer = peer;
    }

    @Override
    public synchronized void write(int value) throws IOException {
        single[0] = (byte) value;
        write(single, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int done = 0; done < length; ) {
            done += (int) peer.call(Peer.WRITE, bytes, offset + done, length - done);
        }
    }

    @Override
    public synchronized void flush() throws IOException {
        peer.call(Peer.FLUSH, null, 0, 0);
    }

    @Override
    public synchronized void close() throws IOException {
        peer.call(Peer.CLOSE, null, 0, 0);
    }
}
