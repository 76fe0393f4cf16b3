package depot.store;

public class Shelf {
    public depot.Label label() { return new depot.Label(); }
}
