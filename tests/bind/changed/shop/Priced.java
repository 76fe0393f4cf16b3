package shop;

public interface Priced {
    long cents();
}
