package fx;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tells by which way each call came, from the frames that a stack trace hides. */
public final class Paths {
    private static final ThreadLocal<List<String>> SEEN = new ThreadLocal<>();

    private Paths() {}

    public static void watch() {
        SEEN.set(new ArrayList<>());
    }

    public static List<String> seen() {
        List<String> seen = SEEN.get();
        SEEN.remove();
        return seen;
    }

    public static void note() {
        List<String> seen = SEEN.get();
        if (seen != null) {
            List<String> entries = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES).walk(frames -> frames
                    .filter(frame -> frame.getClassName().startsWith("jcall.hot.Adapter"))
                    .map(StackWalker.StackFrame::getMethodName)
                    .collect(Collectors.toList()));
            seen.add(entries.contains("callFromStub") ? "stub" : entries.contains("callEach") ? "rows" : entries.isEmpty() ? "cold" : "adapter");
        }
    }
}
