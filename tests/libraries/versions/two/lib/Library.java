package lib;

/** Version two of a library. The other version has the same names. */
public class Library implements Runnable {
    public interface Listener { Library heard(Library library); }

    public String label = "two";

    public String version() { return "two"; }
    public String meet(Library other) { return version() + " meets " + other.version(); }
    public static String notify(Listener listener) { return listener.heard(new Library()).version(); }
    public static void fail() { throw new IllegalStateException() { }; }
    @Override public void run() {}
}
