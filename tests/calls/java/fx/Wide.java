package fx;

import java.lang.reflect.Array;
import java.util.Arrays;

/** Overloads for many kinds of argument. Each tells what it was given, writes into arrays, and may throw. */
public class Wide {
    public Object fixed(long a, double b) {
        return run("long a, double b", a, b);
    }

    public Object fixed(int a, float b) {
        return run("int a, float b", a, b);
    }

    public Object fixed(char a, Object b) {
        return run("char a, Object b", a, b);
    }

    public Object fixed(boolean a, Object b) {
        return run("boolean a, Object b", a, b);
    }

    public Object fixed(Object a, long b) {
        return run("Object a, long b", a, b);
    }

    public Object fixed(CharSequence a, String b) {
        return run("CharSequence a, String b", a, b);
    }

    public Object fixed(byte[] a, Object b) {
        return run("byte[] a, Object b", a, b);
    }

    public Object fixed(double[] a, Object b) {
        return run("double[] a, Object b", a, b);
    }

    public Object fixed(Object a, int[] b) {
        return run("Object a, int[] b", a, b);
    }

    public Object fixed(Number a, Comparable<?> b) {
        return run("Number a, Comparable<?> b", a, b);
    }

    public static Object objects(Object... all) {
        return run("Object...", all);
    }

    @SafeVarargs
    public static <T> Object generic(T... all) {
        return run(all.getClass().getName(), (Object[]) all);
    }

    public static Object reals(float first, double... rest) {
        return run("float, double...", first, rest);
    }

    public static Object echo(Object value) {
        Paths.note();
        return value;
    }

    private static Object run(String overload, Object... given) {
        Paths.note();
        StringBuilder text = new StringBuilder(overload);
        for (Object value : given) {
            text.append(' ').append(value == null ? null : value.getClass().getName()).append(Arrays.deepToString(new Object[] {value}));
            if (value instanceof Integer) {
                text.append(value == Integer.valueOf((Integer) value) ? " cached" : " new");
            } else if (value != null && value.getClass().isArray() && Array.getLength(value) > 1) {
                Array.set(value, 0, Array.get(value, 1));
            }
        }
        if (Math.floorMod(text.toString().hashCode(), 5) == 0) {
            throw new IllegalStateException(text.toString());
        }
        return text.toString();
    }
}
