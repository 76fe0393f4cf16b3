package shop;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

public final class Till {
    private Till() {}

    public static String kind(Object any) { return "Object"; }
    public static String kind(char[] letters) { return "char[]"; }
    public static String kind(Priced priced) { return "Priced"; }
    public static String kind(Item item) { return "Item"; }
    public static String kind(Book book) { return "Book"; }
    public static String kind(Item[] items) { return "Item[]"; }
    public static String kind(Collection<?> items) { return "Collection"; }
    public static String kind(List<?> items) { return "List"; }
    public static String kind(int number) { return "int"; }

    public static Object lettersAsObject() { return new char[] {'h', 'i'}; }
    public static Item bookAsItem() { return new Book("Emma"); }
    public static Integer boxed() { return 7; }
    public static Collection<String> listAs(int collection) { return new ArrayList<>(); }
    public static List<String> listAs(long list) { return new ArrayList<>(); }
    public static Collection<?>[] listsAsCollections() { return new List<?>[] {List.of()}; }
    public static Optional<String> empty() { return Optional.empty(); }

    public static int half(int number) { return number / 2; }
    public static double half(double number) { return number / 2; }
    public static String half(String text) { return text.substring(text.length() / 2); }
    public static Item half(Item item, int times) { return item; }

    public static long total(Priced... all) {
        long sum = 0;
        for (Priced one : all) {
            sum += one.cents();
        }
        return sum;
    }

    public static void fill(byte[] bytes, byte value) { java.util.Arrays.fill(bytes, value); }
    public static String describe(Collection<?> items, Map<?, ?> prices, Path path) { return items + " " + prices + " " + path; }
    public static Item apply(Function<Item, Item> change, Item item) { return change.apply(item); }
    public static String echo(String text) { return text; }
    public static String[] words(String first) { return new String[] {first, "b"}; }
    public static Item[] shelf() { return new Book[] {new Book("Emma")}; }
    public static Item fail() { throw new IllegalStateException("closed"); }
}
