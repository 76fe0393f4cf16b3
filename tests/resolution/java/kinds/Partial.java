package kinds;

import java.util.ArrayList;
import java.util.List;

/** Is loaded by {@link Lacking}, which has no {@link Absent}. */
@SuppressWarnings("serial")
public class Partial extends ArrayList<String> {
    public static class Absent {}

    public Absent missingField;
    public int presentField = 3;

    public Partial() {}
    public Partial(Absent absent, int more) {}

    public Absent gives() { return null; }
    public String takes(Absent absent) { return "Absent"; }
    public String takes(int number) { return "int"; }
    public String holds(List<Absent> list) { return "List"; }
    public void throwing() throws Exception {}

    @Deprecated
    public String getTitle() { return "title"; }
}
