import java.util.List;
import java.util.Map;

/** In the default package, with every name that could collide. */
public class Names {
    public static final int Self = 1, MAX_VALUE = 2, MAX$VALUE = 3, VERSION_1_0 = 4;
    public int size = 5, type = 6, URL = 7;

    public static class Entry {}

    /** @deprecated by Javadoc alone. */
    public static class Old {}

    protected static class NotPublic {}

    /** Its variables and parameters are named as what the generated code uses. */
    public static class Hiding<Result, Self, Option, R, A, java, Java_> extends Names {
        public Result pick(int binding, Self self, Option known, R None, A Ok, java param, Java_ $) { return null; }
        public A either(int type) { return null; }
        public R either(A result) { return null; }
        public <Result, Vec> Result own(Result Some, Vec[] crate, int _1, int __) { return Some; }
    }

    public int size() { return 10; }
    public int getSize() { return 11; }
    public int getURL() { return 12; }
    public int getUrl() { return 13; }
    public int get_url() { return 14; }
    public int type() { return 15; }
    public int self() { return 16; }
    public int match(int in) { return 17; }
    public int a$b() { return 18; }
    public int größe() { return 19; }
    public int into(int target) { return 20; }
    public static int into() { return 21; }
    public int New() { return 22; }
    public int lineXbreakX() { return 23; }
    public java.lang.String toString(int radix) { return "24"; }
    @Override public Names clone() { return this; }

    @Deprecated public void gone() {}
    @Deprecated public void partly(int old) {}
    public void partly(java.lang.String current) {}
    public static <K extends Number & Comparable<K>> Map.Entry<K, int[]> generic(long first, List<? super K> keys, K... more) throws java.io.IOException { return null; }

    public static int many(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l, int m, int n, int o, int p, int q) { return q; }
}
