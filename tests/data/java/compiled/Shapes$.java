package compiled;

public final class Shapes$ {
    public static final Shapes$ MODULE$ = new Shapes$();

    public int area() { return 0; }
}
