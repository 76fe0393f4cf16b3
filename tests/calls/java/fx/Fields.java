package fx;

public class Fields {
    public static String shared = "start";
    public static final Object CONSTANT = new Object();

    public boolean z;
    public byte b;
    public short s;
    public char c;
    public int i;
    public volatile long j;
    public float f;
    public double d;
    public Integer boxed;
    public CharSequence text;
    public final int fixed = Integer.parseInt("4");
    private int hidden = 9;

    @Override
    public String toString() {
        return z + " " + b + " " + s + " " + c + " " + i + " " + j + " " + f + " " + d;
    }

    public static class Child extends Fields {
        public String i = "child";
    }

    public static class Box<T> {
        public T content;
    }

    public static class Name extends Box<String> {}
}
