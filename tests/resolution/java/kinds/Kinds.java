package kinds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

@SuppressWarnings({"serial", "rawtypes", "varargs"})
public final class Kinds {
    private Kinds() {}

    public interface Far {
        default String reach(int distance) { return "Far"; }
    }

    interface Near extends Far {}

    static class Parent implements Near {
        public String inherited() { return "Parent.inherited"; }
        public static String shared() { return "Parent.shared"; }
    }

    public static class Child extends Parent {
        public static Object who() { return "Child"; }
    }

    public static class Grandchild extends Child {
        public static String who() { return "Grandchild"; }
        public String reach(long distance) { return "Grandchild"; }
    }

    public static class Names extends ArrayList<String> {}

    public static class CountedNames extends Names {
        public String add(long count) { return "count"; }
    }

    public static class Tagged<T> extends ArrayList<String> {}

    public static class RawNames extends Tagged {}

    public static String sum(Collection<? extends Number> numbers) { return "numbers"; }
    public static String sum(Object anything) { return "anything"; }

    public static <T extends Comparable<T>> String order(T left, T right) { return "comparable"; }
    public static String order(Object left, Object right) { return "anything"; }

    public static String first(Comparator<String> order) { return order.compare("a", "b") < 0 ? "a" : "b"; }

    public abstract static class Source<T> {
        @SuppressWarnings("unchecked")
        public static <T> Source<T> empty() { return (Source<T>) Empty.INSTANCE; }
        public String feed(Comparator<? super T> order) { return "fed"; }
    }

    public static final class Empty extends Source<Object> {
        public static final Source<Object> INSTANCE = new Empty();
    }

    public static final class Anything extends Source<Object> {}

    public static final class Holding extends Source<Object> {
        public static final Holding NOTHING = new Holding();
        public Object held;
    }

    public static final class ByLength implements Comparator<String> {
        @Override public int compare(String left, String right) { return left.length() - right.length(); }
    }

    public static String drain(Source<? extends Number> numbers) { return "numbers"; }
    public static String drain(Object anything) { return "anything"; }

    public static String show(Object... items) {
        return items == null ? "null" : items.getClass().getSimpleName() + Arrays.deepToString(items);
    }

    public static String longs(long... numbers) { return Arrays.toString(numbers); }

    public static String pick(Object... items) { return "Object..."; }
    public static String pick(String... items) { return "String..."; }

    public static String tie(int... items) { return "int..."; }
    public static String tie(Object... items) { return "Object..."; }

    @SafeVarargs
    public static <T> String arrayOf(T... items) { return ((Object) items).getClass().getSimpleName(); }
}
