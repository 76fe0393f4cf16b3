package shop;

public interface Priced {
    long cents();

    default long times(int count) {
        return count * cents();
    }
}
