package jcall;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A Rust {@code Read}. */
public final class RustInputStream extends InputStream {
    private final Peer peer;
    private final byte[] single = new byte[1];

    RustInputStream(Peer peer) {
        this.peer = peer;
    }

    @Override
    public synchronized int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xff;
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (length == 0) {
            return 0;
        }
        int count = (int) peer.call(Peer.TRANSFER, bytes, offset, length);
        return count == 0 ? -1 : count;
    }

    /** Does not wait for a read that is blocked. */
    @Override
    public void close() throws IOException {
        peer.call(Peer.CLOSE, null, 0, 0);
    }
}
