package depot;

public class Crate {
    public depot.store.Shelf shelf() { return new depot.store.Shelf(); }
}
