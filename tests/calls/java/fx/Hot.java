package fx;

/** Methods that the tests make hot. No two tests share one, so each can wait for its own stub. */
public class Hot {
    private long total;

    public long add(long amount) {
        return total += amount;
    }

    public long tally(long amount) {
        return add(amount);
    }

    public Hot selfUnless(boolean other) {
        return other ? new Hot() : this;
    }

    public static String all(boolean z, byte b, short s, char c, int i, long j, float f, double d, String t, Object o) {
        return z + " " + b + " " + s + " " + (int) c + " " + i + " " + j + " " + f + " " + d + " " + t + " " + o;
    }

    public static long same(long bits) {
        return bits;
    }

    public static String echo(String text) {
        return text;
    }

    public static int fill(byte[] first, byte[] second, boolean thenThrow) {
        first[0]++;
        second[second.length - 1] = first[0];
        if (thenThrow) {
            throw new IllegalStateException("filled");
        }
        return first.length;
    }

    public static int descend(int depth) {
        return depth == 0 ? 0 : descend(depth - 1) + 1;
    }

    public static int frames() {
        return new Throwable().getStackTrace().length;
    }

    public static int one() {
        return 1;
    }

    public static float mix(boolean z, char c, float f, double d) {
        return (float) (z ? c * f : d);
    }
}
