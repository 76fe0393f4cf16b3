package properties;

public class Fluent {
    private String calls = "";

    public Fluent setSize(int size) { calls += "int "; return this; }
    public void setSize(long size) { calls += "long "; }
    public Fluent setName(String name) { calls += "String "; return this; }

    @Override public String toString() { return calls; }
}
