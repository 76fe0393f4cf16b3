package properties;

import java.util.TreeMap;

/** A map with properties of its own. Any key that is asked for holds another map. */
public class Settings extends TreeMap<String, Object> {
    private String name;

    public void setName(String name) { this.name = name; }
    public Object getInner() { throw new AssertionError("the entry comes first"); }

    @Override public Object get(Object key) {
        Object inner = new TreeMap<String, Object>();
        put((String) key, inner);
        return inner;
    }

    @Override public String toString() { return name + " " + super.toString(); }
}
