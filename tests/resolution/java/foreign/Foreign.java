package foreign;

import java.util.ArrayList;
import java.util.List;

/**
 * Drafts of what only other compilers write. other_compilers.rs edits the class files: it drops the
 * end of a name from "__", replaces some other names, and makes protected members public and synthetic.
 */
public class Foreign {
    public static class Strings extends ArrayList<String> {}

    public static class Twins {
        public int pick__a(List<Integer> numbers) { return 1; }
        public String pick__b(List<String> words) { return "words"; }

        public static Double max__a(List<Double> numbers) { return 1.0; }
        public static <T> T max__b(List<T> any) { return null; }

        public Object a__a() { return "object"; }
        public String a__b() { return "string"; }

        public Number inherited__a() { return 1; }
        public Number narrowed() { return 1; }
    }

    public static class Heir extends Twins {
        public Integer inherited__b() { return 2; }
        @Override public Integer narrowed() { return 2; }
        @Override public String pick__b(List<String> words) { return "heir"; }
    }

    public interface Source<T> {
        T next__a();
        int[] size__a();
    }

    public abstract static class Counter implements Source<Integer> {
        public int next__b() { return 1; }
        public int size__b() { return 2; }
    }

    public static class Names {
        public Names(int n) {}

        public String odd0(int n) { return "odd0"; }
        public String odd1(int n) { return "odd1"; }
        public String odd2(int n) { return "odd2"; }
        public String odd3(int n) { return "odd3"; }
        public String odd4(int n) { return "odd4"; }
        public String odd5(int n) { return "odd5"; }
        public String odd6(int n) { return "odd6"; }
        public String odd7(int n) { return "odd7"; }
        public String odd8(int n) { return "odd8"; }
        public String Names(int n) { return "method"; }
    }

    public static class Defaults {
        protected static int count = 3;
        public final String made;

        public Defaults(int n) { made = "plainly"; }
        protected Defaults(int n, int mask, Void marker) { made = "by default"; }

        public String greet(int n) { return "plainly"; }
        protected static String greet$default(int n) { return "by default"; }
        protected String greet(long n) { return "hidden"; }
        protected Object greet__a(int n) { return "older"; }
    }
}
