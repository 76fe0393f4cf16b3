package fx;

/** Methods that write into their arguments. */
public class Arrays {
    public static void bumpAll(boolean[] z, byte[] b, short[] s, char[] c, int[] i, long[] j, float[] f, double[] d) {
        z[0] = !z[0];
        b[0]++;
        s[0]++;
        c[0]++;
        i[0]++;
        j[0]++;
        f[0]++;
        d[0]++;
    }

    public static void number(int[][] grid) {
        int next = 0;
        for (int[] row : grid) {
            for (int i = 0; i < row.length; i++) {
                row[i] = ++next;
            }
        }
    }

    public static void replaceFirstRow(int[][] grid) {
        grid[0] = new int[] {7, 8, 9};
    }

    public static void nullFirst(String[] words) {
        words[0] = null;
        words[1] = "second";
    }

    public static void markEach(int[]... rows) {
        for (int[] row : rows) {
            row[0] = -1;
        }
    }

    public static void markThenRest(int[] first, Object... rest) {
        first[0] = rest.length + 1;
    }

    public static void writeThenThrow(byte[] bytes, int[] ints) {
        bytes[0] = 1;
        ints[0] = 2;
        throw new IllegalStateException("after writing");
    }

    public static String classOf(Object value) {
        return value.getClass().getTypeName();
    }
}
