import java.util.ArrayList;
import java.util.List;

/** Members whose values `@` passes on, and overloads that tell how they arrived. */
public class Passing<T> {
    public static String noText;
    public static Object noObject;
    public T noVariable;
    public final List<String> steps = new ArrayList<>();

    public static short small() { return 7; }
    public static Integer boxed() { return 7; }
    public static Object textAsObject() { return "pear"; }
    public static String nullText() { return null; }
    public static Object nullObject() { return null; }
    public static Integer nullBox() { return null; }
    public T nullVariable() { return null; }

    public static String kind(short value) { return "short"; }
    public static String kind(int value) { return "int"; }
    public static String kind(Integer value) { return "Integer"; }
    public static String kind(String value) { return "String"; }
    public static String kind(Object value) { return "Object"; }
    public static int length(char[] value) { return value == null ? -1 : value.length; }

    public Passing<T> step(String name, Object... ignored) {
        steps.add(name);
        return this;
    }
}
