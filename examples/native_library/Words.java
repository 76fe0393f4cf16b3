import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Counts words with the Rust library that its argument names. */
public class Words implements AutoCloseable {
    private final AutoCloseable counts = newCounts();

    private static native AutoCloseable newCounts();

    /** Gives how often the word has been added. */
    native int add(String word);

    static native List<String> read(Path file) throws IOException;

    static native void sortByLength(List<String> words);

    @Override
    public void close() throws Exception {
        counts.close();
    }

    public static void main(String[] arguments) throws Exception {
        System.load(Path.of(arguments[0]).toAbsolutePath().toString());
        List<String> fruit = new ArrayList<>(List.of("cherry", "fig", "pear", "fig"));
        sortByLength(fruit);
        try (Words words = new Words()) {
            fruit.forEach(word -> System.out.println(word + " " + words.add(word)));
        }
        try {
            read(Path.of("no such file"));
        } catch (IOException thrown) {
            System.out.println(thrown.getClass().getName());
        }
    }
}
