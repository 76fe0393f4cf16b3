package shop.api;

public abstract class Till<T> {
    private final int start;

    protected Till(int start) { this.start = start; }

    protected abstract int price();
    protected int tax() { return 1; }
    public int total() { return start + price() + tax(); }

    public interface Priced { int price(); }

    public abstract static class Guarded { abstract void open(); }
}
