package sample;

import java.util.ArrayList;
import java.util.List;

/** Members of every kind. Each overload answers with its parameter type. */
public class Kinds {
    public static final int SMALL = 7;
    public static final int LARGE = 700;
    public static final long WIDE = 7;
    public static final int COMPUTED = Integer.parseInt("7");
    public static final String COMPUTED_NAME = "nested".toString();
    public static int changing = 7;
    public static byte octet;
    public static String label;
    public static Object anything;
    public static CharSequence unset;
    public static String größe = "groß";

    public int count = 1;
    public long total;
    public Character letter;
    public final int[] numbers = {1, 2, 3};
    public final List<String> log = new ArrayList<>();
    public Kinds next;
    private int hidden = 5;

    public static String of(boolean value) { return "boolean"; }
    public static String of(byte value) { return "byte"; }
    public static String of(short value) { return "short"; }
    public static String of(char value) { return "char"; }
    public static String of(int value) { return "int"; }
    public static String of(long value) { return "long"; }
    public static String of(float value) { return "float"; }
    public static String of(double value) { return "double"; }
    public static String of(Integer value) { return "Integer"; }
    public static String of(Number value) { return "Number"; }
    public static String of(String value) { return "String"; }
    public static String of(CharSequence value) { return "CharSequence"; }
    public static String of(int[] value) { return "int[]"; }
    public static String of(Object[] value) { return "Object[]"; }
    public static String of(Object value) { return "Object"; }

    public static String noString() { return null; }
    public static Integer noInteger() { return null; }
    public static int[] noArray() { return null; }
    public static Kinds none() { return null; }
    public static String 名前(int é) { return "名前" + é; }
    public static boolean same(Object a, Object b) { return a == b; }
    public static int fail() { throw new IllegalStateException("failed"); }

    private static String secret(boolean flag, int number) { return flag + "/" + number; }

    public int note(String word) {
        log.add(word);
        return log.size();
    }

    public enum Colour {
        RED,
        GREEN {
            @Override
            public String toString() { return "green"; }
        }
    }

    public static class Nested {
        public static final String NAME = "nested";

        public static class Deeper {
            public static int depth() { return 2; }
        }
    }

    public class Inner {
        public final int sum;

        public Inner(int more) { sum = count + more; }
    }

    public interface Constants {
        String GREETING = "hello";

        static String helper() { return "helper"; }

        class Member {
            public static int one() { return 1; }
        }
    }

    public static class Base {
        public String name = "base";

        public static String kind() { return "base"; }
        public static String inherited() { return "inherited"; }
        public String who() { return "base"; }
    }

    public static class Derived extends Base implements Constants {
        public String name = "derived";

        public static String kind() { return "derived"; }
        @Override
        public String who() { return "derived"; }
        public String extra() { return "extra"; }
    }

    /** A field obscures the class of the same name (JLS 6.4.2). */
    public static final String Twin = "field";

    public static class Twin {
        public static int length() { return -1; }
    }

    public static class Broken {
        public static int value = fail();
    }

    public static class Untouchable {
        public static final int CONSTANT = 66;
        public static final String ODD_TEXT = "\0\ud800";
        public static final long COMPUTED = fail();
        public static Object held;

        public static Object get() { return held; }
    }

    public static class Unprintable {
        @Override
        public String toString() { throw new UnsupportedOperationException("no text"); }
    }
}
