package jcall;

import java.io.Closeable;

/** Owns a Rust value, until it is closed or collected. */
public final class External implements Closeable {
    /** The number of the value. */
    private volatile long id;

    External() {}

    void setId(long id) {
        this.id = id;
    }

    /** Lets go of the value, which is dropped once no call is using it. A second time does nothing. */
    @Override
    public void close() {
        release(id);
    }

    native void release(long id);
}
