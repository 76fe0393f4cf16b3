package shop.api;

public class Extra {
    public static int count() { return 300; }
}
