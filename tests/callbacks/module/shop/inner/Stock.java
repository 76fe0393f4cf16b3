package shop.inner;

public class Stock {
    public static int count() { return 20; }
}
