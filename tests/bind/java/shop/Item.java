package shop;

public class Item implements Priced {
    public static final int LIMIT = 99;
    public static String currency = "EUR";

    public int count;
    public Object tag = new char[] {'h', 'i'};
    public final String name;

    public Item(String name) {
        this.name = name;
    }

    public static String label(int number) {
        return "static " + number;
    }

    public String label() {
        return "instance " + name;
    }

    public int count() {
        return -1;
    }

    @Override
    public long cents() {
        return 150;
    }

    public Item copy() {
        return new Book(name);
    }

    public String compare(Item other) {
        return "Item";
    }

    @Override
    public String toString() {
        return name;
    }
}
