package compiled;

/** Scala's {@code object Shapes}, with an object in it. No forwarder is written for {@code area}. */
public final class Shapes {
    public static void scale(int factor) {}
    public static int scale$default$1() { return 1; }

    public static final class Unit$ {
        public static final Unit$ MODULE$ = new Unit$();

        public int area() { return 1; }
    }
}
