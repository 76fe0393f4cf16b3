package fx;

/** Each overload says which it is. `asJavac` makes the calls that the Rust tests make. */
public class Overloads {
    public static String type(boolean x) { return "boolean"; }
    public static String type(byte x) { return "byte " + x; }
    public static String type(short x) { return "short"; }
    public static String type(char x) { return "char " + (int) x; }
    public static String type(int x) { return "int"; }
    public static String type(long x) { return "long"; }
    public static String type(float x) { return "float"; }
    public static String type(double x) { return "double"; }
    public static String type(Integer x) { return "Integer " + x; }
    public static String type(String x) { return "String " + x; }
    public static String type(byte[] x) { return "byte[]"; }
    public static String type(Object x) { return "Object"; }

    public static String phase(long x) { return "widened"; }
    public static String phase(Integer x) { return "boxed"; }
    public static String phase(int... x) { return "packed"; }
    public static String later(Object x) { return "boxed"; }
    public static String later(int... x) { return "packed " + x.length; }
    public static String tail(String a, Object... rest) { return "Object..."; }
    public static String tail(String a, String... rest) { return "String..."; }
    public static String tie(int a, long b) { return "int, long"; }
    public static String tie(long a, int b) { return "long, int"; }
    public static long sum(long... all) { return java.util.Arrays.stream(all).sum(); }

    public static String[] asJavac() {
        return new String[] {
            phase(1), phase(Integer.valueOf(1)), phase(1, 2), phase(), later(1), later(1, 2), later(new int[3]),
            tail("a"), tail("a", "b"), tail("a", "b", 1), tie(1, 2L),
        };
    }

    public static String sixteen(int a, long b, String c, double d, String e, String f, String g, String h,
            String i, String j, String k, String l, String m, String n, char o, boolean p) {
        return "" + a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p;
    }

    public static String date(java.util.Date x) { return "util"; }
    public static String date(java.sql.Date x) { return "sql"; }

    private static String secret() { return "secret"; }
}
