package shop;

/** A later version: members have come and gone, and it is no longer {@code Priced}. */
public class Item {
    public static final String LIMIT = "none";

    public Item(String name) {}

    public Item(int number) {}

    public static String label(String text) { return text; }

    public static String cents(int scale) { return ""; }

    public long count() { return 1L << 40; }

    public int count(int more) { return more; }

    public String copy() { return "copy"; }

    public String compare(Item other) { return "Item"; }

    public String getCount() { return ""; }

    public String LIMIT() { return ""; }

    public String toString(int width) { return ""; }
}
