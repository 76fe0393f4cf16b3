package beans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Remembers every call in order, and shows them: Node{name=a, add(Node{})}. */
public class Node {
    private final List<Object> calls = new ArrayList<>();

    public Node() {}
    public Node(String name, int size) { log("new", name, size); }
    public Node(Node parent) { log("new", "under " + parent.calls.get(0)); }

    protected final void log(String method, Object... arguments) {
        String list = Arrays.deepToString(arguments);
        calls.add(method + "(" + list.substring(1, list.length() - 1) + ")");
    }

    public void setName(String name) { calls.add("name=" + name); }
    public void setSize(int size) { calls.add("size=" + size); }
    public void setOpen(boolean open) { calls.add("open=" + open); }
    public void setBroken(String why) { throw new IllegalStateException(why); }
    public String getFixed() { return "fixed"; }

    public void add(Node child) { calls.add(child); }
    public void add(Object child) { log("addObject", child); }
    public void attach(Node child) { calls.add(child); }
    public void adopt(Node parent) { log("adopt", parent.getClass().getSimpleName()); }
    public void link(Node other) { log("link", other == null ? null : other.getClass().getSimpleName()); }
    public void mark() { log("mark"); }
    public void text(String text) { log("text", text); }
    public void pair(String first, String second) { log("pair", first, second); }
    public void mixed(int number, boolean flag, char letter, Double wrapped, String text) {
        log("mixed", number, flag, letter, wrapped, text);
    }
    public void number(int value) { log("int", value); }
    public void number(Integer value) { log("Integer", value); }
    public void number(long value) { log("long", value); }
    public void wide(long value) { log("wide", value); }
    public void many(String first, Object... rest) { log("many", first, rest); }
    public int twice(int value) { return 2 * value; }

    @Override public String toString() {
        String list = calls.toString();
        return getClass().getSimpleName() + "{" + list.substring(1, list.length() - 1) + "}";
    }
}
