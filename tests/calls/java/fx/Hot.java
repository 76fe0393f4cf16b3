package fx;

/** Methods that the tests make hot. No two tests share one, so each sees its own go from cold to hot. */
public class Hot {
    private long total;

    public long add(long amount) {
        Paths.note();
        return total += amount;
    }

    public long tally(long amount) {
        Paths.note();
        return total += amount;
    }

    public Hot selfUnless(boolean other) {
        Paths.note();
        return other ? new Hot() : this;
    }

    public static String all(boolean z, byte b, short s, char c, int i, long j, float f, double d, String t, Object o) {
        Paths.note();
        return z + " " + b + " " + s + " " + (int) c + " " + i + " " + j + " " + f + " " + d + " " + t + " " + o;
    }

    public static long same(long bits) {
        Paths.note();
        return bits;
    }

    public static String echo(String text) {
        Paths.note();
        return text;
    }

    public static int fill(byte[] first, byte[] second, boolean thenThrow) {
        Paths.note();
        first[0]++;
        second[second.length - 1] = first[0];
        if (thenThrow) {
            throw new IllegalStateException("filled");
        }
        return first.length;
    }

    public static int descend(int depth) {
        if (depth == 0) {
            Paths.note();
        }
        return depth == 0 ? 0 : descend(depth - 1) + 1;
    }

    public static int frames() {
        Paths.note();
        return new Throwable().getStackTrace().length;
    }

    public static int one() {
        Paths.note();
        return 1;
    }

    public static float mix(boolean z, char c, float f, double d) {
        Paths.note();
        return (float) (z ? c * f : d);
    }

    public static int divide(int a, int b) {
        Paths.note();
        return a / b;
    }

    public static Object keep(Object value) {
        Paths.note();
        return value;
    }
}
