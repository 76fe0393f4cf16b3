package compiled;

/** Kotlin's {@code object Registry}. */
public final class Registry {
    public static final Registry INSTANCE = new Registry();

    private Registry() {}

    public int size() { return 3; }
}
