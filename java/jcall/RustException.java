package jcall;

/** An error that Rust code returned, or a panic that was caught on its way into Java. */
public final class RustException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The number of the Rust error, which means nothing in another process. */
    private transient volatile long id;

    RustException(String message) {
        super(message);
    }

    void setId(long id) {
        this.id = id;
    }

    static long idOf(Object thrown) {
        return thrown instanceof RustException ? ((RustException) thrown).id : 0;
    }
}
