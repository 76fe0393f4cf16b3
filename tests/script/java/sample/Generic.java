package sample;

import java.util.Collection;
import java.util.List;

/** Overloads that only their type arguments tell apart. */
public class Generic {
    public Generic(List<String> list) {}
    public Generic(Collection<Integer> collection) {}

    public static String tied(List<String> list) { return "List"; }
    public static String tied(Collection<Integer> collection) { return "Collection"; }

    public static String nested(List<String> list) { return "List"; }
    public static String nested(Collection<String> collection) { return "Collection"; }

    public static String compared(Comparable<String> value) { return "Comparable"; }
    public static String compared(Object value) { return "Object"; }

    public static String wild(Comparable<?> value) { return "Comparable"; }
    public static String wild(Object value) { return "Object"; }

    public static String text(CharSequence value) { return "CharSequence"; }

    public static class Lists {
        public static String tied(List<String> list) { return "List"; }
        public static String nested(List<String> list) { return "List"; }
        public static String pair(Object first, String second) { return "second"; }
        public static String pair(String first, Object second) { return "first"; }
        public static String either(String value) { return "String"; }
        public static String shadowed(Object value) { return "static"; }
        public String shadowed(String value) { return "instance"; }
    }

    public static class Collections {
        public static String tied(Collection<Integer> collection) { return "Collection"; }
        public static String nested(Collection<String> collection) { return "Collection"; }
        public static String pair(String first, String second) { return "both"; }
        public static String either(Object value) { return "Object"; }
    }
}
