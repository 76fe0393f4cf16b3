package lacking;

/** The test deletes {@code Absent}. */
public class Lacking {
    public static class Absent {}
    public static class Child extends Absent {}

    public Absent field;
    public int other;

    public void take(Absent[] absent) {}
    public void take() {}
    public Absent give() { return null; }
    @Deprecated public int kept(java.util.List<Absent> list) { return 1; }
}
