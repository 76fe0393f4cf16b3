package process;

/** Is defined by a loader that cannot find the class of its parameter. */
public class Lacking {
    public static int one(Parent absent) {
        return 1;
    }
}
