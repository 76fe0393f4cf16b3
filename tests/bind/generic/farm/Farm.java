package farm;

import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import notes.Marks;
import notes.Nullable;

public class Farm {
    public interface Ripe {}

    public interface Chore { int work(); }

    public static class Fruit {
        public String name() { return "fruit"; }
    }

    public static class Pear extends Fruit implements Ripe {
        @Override public String name() { return "pear"; }
    }

    public static class Box<T> {
        public T content;

        public Box(T content) { this.content = content; }
        public T get() { return content; }
        public String put(T item) { return "T"; }
        public String put(CharSequence label) { return "CharSequence"; }
        public static String pack(int size) { return "static"; }
        public String pack(String label) { return "instance"; }
    }

    public static class Crate<T extends Fruit & Ripe> extends Box<T> {
        public Crate(T content) { super(content); }
    }

    public static class Gaps extends Box<@Nullable String> implements Iterable<@Nullable Integer> {
        public Gaps() { super(null); }
        @Override public java.util.Iterator<Integer> iterator() { return listOf(1, null).iterator(); }
    }

    public static class Builder<B extends Builder<B>> {
        private String text = "";

        @SuppressWarnings("unchecked")
        public B with(String word) { text += word; return (B) this; }
        public String build() { return text; }
    }

    public static class PieBuilder extends Builder<PieBuilder> {
        public PieBuilder baked() { return with("!"); }
    }

    @SuppressWarnings({"rawtypes", "unchecked"})
    public static class RawBuilder<B extends RawBuilder> {
        public B step() { return (B) this; }
    }

    public interface Visitor<R> {
        <S> R visit(Fruit fruit, S context);
    }

    public static class Namer implements Visitor<String> {
        @Override public <S> String visit(Fruit fruit, S context) { return context == null ? null : fruit.name(); }
    }

    public @Nullable String owner;

    public <R, S> R accept(Visitor<R> visitor, S context) { return visitor.visit(new Pear(), context); }

    public static Box<Fruit> box() { return new Box<>(new Pear()); }
    public static Box<? extends Fruit> someBox() { return box(); }
    public static Crate<?> crate() { return new Crate<>(new Pear()); }
    public static Builder<?> builder() { return new PieBuilder(); }
    public static Map<String, List<Integer>> weights() { return Map.of("pear", List.of(170, 180)); }
    public static int count(List<? extends Fruit> fruits) { return fruits.size(); }
    public static <T> T same(T value) { return value; }
    public static <T> T first(List<? extends T> items) { return items.get(0); }
    public static <T> T last(T[] items) { return items[items.length - 1]; }
    @SafeVarargs
    public static <T> List<T> listOf(T... items) {
        List<T> list = new ArrayList<>();
        for (T item : items) list.add(item);
        return list;
    }
    public static String join(String separator, String... words) { return String.join(separator, words); }

    public static String join(String only) { return "one parameter"; }
    public static int countAll(int start, Fruit... fruits) { return start + fruits.length; }
    public static int many(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l,
            int m, int n, int o, int p, int q, int r) { return a * 100 + b * 10 + r; }
    public static Box<Void> nothing() { return new Box<>(null); }
    public static Visitor<Void> idle() {
        return new Visitor<>() {
            @Override public <S> Void visit(Fruit fruit, S context) { return null; }
        };
    }

    public static String kind(Object any) { return "Object"; }
    public static String kind(Fruit fruit) { return "Fruit"; }
    public static String kind(Pear pear) { return "Pear"; }
    public static String kind(char[] letters) { return "char[]"; }
    public static String taste(Object any) { return "Object"; }
    public static String taste(Ripe ripe) { return "Ripe"; }

    public static @Nullable Fruit onType() { return null; }
    @Marks.Nullable public static String[] onBoth() { return null; }
    @Marks.Other(kinds = {ElementType.FIELD}, inner = @Marks.CheckForNull, text = "")
    @Marks.CheckForNull public static String onMethod() { return null; }
    @Marks.Other(kinds = {}, inner = @Marks.CheckForNull, text = "")
    public static String onParameter(@Nullable String word) { return "never null"; }
    public static List<@Nullable String> onElements() { return listOf("a", null); }
    public static @Nullable String[] onComponents() { return new String[] {null}; }

    public static String[] @Nullable [] onRows() { return new String[][] {null}; }
    public static List<? extends @Nullable Fruit> onBound() { return listOf(null, null); }

    public static int getURL() { return 1; }
    public static int getUrl() { return 2; }
    public static int parseHTMLString() { return 3; }
    public static int getIDs() { return 4; }
    public static int toUTF8() { return 5; }
    public static int sow(int seeds) { return 6; }
    public static int sow(int seeds, long rows, int depth) { return 7; }
    public static int sow_3() { return 8; }
}
