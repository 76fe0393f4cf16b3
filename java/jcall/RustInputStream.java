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
        int count = (int) peer.call(Peer.READ, bytes, offset, length);
        return count == 0 ? -1 : count;
    }

    /**
     * A Rust reader cannot tell, so this is 0. But the GZIPInputStream of older JDKs takes 0 for the
     * end, and drops the further members of a file in silence. It is told to read on, as later ones do.
     */
    @Override
    public int available() {
        return StackWalker.getInstance().walk(callers -> callers.limit(8).anyMatch(RustInputStream::endsGzipMember)) ? 1 : 0;
    }

    private static boolean endsGzipMember(StackWalker.StackFrame frame) {
        return frame.getClassName().equals("java.util.zip.GZIPInputStream") && frame.getMethodName().equals("readTrailer");
    }

    /** Does not wait for a read that is blocked. */
    @Override
    public void close() throws IOException {
        peer.call(Peer.CLOSE, null, 0, 0);
    }
}
