package jcall;

/** An error that Rust code returned, or a panic that was caught on its way into Java. */
public final class RustException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The number of the Rust error. */
    private transient volatile long id;

    RustException(String message) {
        super(message);
    }

    void setId(long id) {
        this.id = id;
    }

    /** No other loader has this class, so a plain exception is serialized in its place. */
    private Object writeReplace() {
        RuntimeException plain = new RuntimeException(getMessage(), getCause());
        plain.setStackTrace(getStackTrace());
        for (Throwable suppressed : getSuppressed()) {
            plain.addSuppressed(suppressed);
        }
        return plain;
    }

    static long idOf(Object thrown) {
        return thrown instanceof RustException ? ((RustException) thrown).id : 0;
    }
}
