package agreement;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.StringJoiner;

/** The types and values that generated calls pass, and the log that generated methods write to. */
public final class Pool {
    private Pool() {}

    public interface Flat {}

    public interface Round {}

    public static class Shape {}

    public static class Disc extends Shape implements Flat, Round {}

    public static class Coin extends Disc {}

    public static class Ball extends Shape implements Round {}

    @SuppressWarnings("serial")
    public static class Words extends ArrayList<String> {}

    @SuppressWarnings("serial")
    public static class Counts extends ArrayList<Integer> {}

    private static final Object[] SAMPLES = {
        "text", 7, new StringBuilder("builder"), true, (byte) -3, (short) 300, 'c', (1L << 40) + 1, 0.1f, 0.2,
        new Shape(), new Disc(), new Coin(), new Ball(), new Words(), new Counts(), new ArrayList<Object>(),
    };

    private static final ThreadLocal<String> LAST = new ThreadLocal<>();

    /** A value of the type, boxed if that is a primitive. */
    public static Object sample(Class<?> type) {
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), 1);
            Array.set(array, 0, sample(type.getComponentType()));
            return array;
        }
        Class<?> wanted = boxed(type);
        for (Object sample : SAMPLES) {
            if (wanted.isInstance(sample)) {
                return sample;
            }
        }
        throw new IllegalArgumentException("no sample of " + type);
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0).getClass() : type;
    }

    /** Notes which method ran, and what it was given. */
    public static void ran(String method, Object[] arguments) {
        StringJoiner text = new StringJoiner(", ", method + " got (", ")");
        for (Object argument : arguments) {
            text.add(show(argument));
        }
        LAST.set(text.toString());
    }

    public static void unsound() {
        LAST.set("unsound");
    }

    /** The last note, which is then forgotten. */
    public static String take() {
        String last = LAST.get();
        LAST.remove();
        return last;
    }

    private static String show(Object value) {
        if (value == null) {
            return "null";
        }
        String type = value.getClass().getSimpleName();
        if (!value.getClass().isArray()) {
            return value instanceof Serializable ? type + " " + value : type;
        }
        StringJoiner text = new StringJoiner(", ", type + " {", "}");
        for (int i = 0; i < Array.getLength(value); i++) {
            text.add(show(Array.get(value, i)));
        }
        return text.toString();
    }
}
