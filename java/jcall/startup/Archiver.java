package jcall.startup;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A program that makes the class-data archive of another, once that has ended or has run for a while.
 * It is copied out as one class file, and so has no nested class. startup_cache.rs starts it.
 */
final class Archiver implements Runnable {
    private static final int LONGEST_RECORDING_SECONDS = 30;
    private static final int LONGEST_DUMP_SECONDS = 300;
    private static final int MOST_ENTRIES = 32;
    private static final long MOST_BYTES = 256L << 20;

    private final Path work;
    private final Path entry;

    private Archiver(Path work) {
        this.work = work;
        entry = work.getParent();
    }

    /** Takes its own folder, the time that a sealed file has, and the options for the dump. */
    public static void main(String[] words) throws IOException, InterruptedException {
        Archiver archiver = new Archiver(Path.of(words[0]));
        try {
            archiver.awaitProgram();
            Path archive = archiver.dump(Arrays.asList(words).subList(2, words.length));
            if (archive != null) {
                archiver.publish(archive, FileTime.from(Long.parseLong(words[1]), TimeUnit.SECONDS));
            }
        } finally {
            archiver.cleanUp();
        }
    }

    /** Returns when the program has ended. */
    @Override
    public void run() {
        try {
            System.in.read();
        } catch (IOException ended) {
            // Windows may report the end of a pipe so.
        }
    }

    private void awaitProgram() throws InterruptedException {
        Thread reader = new Thread(this);
        reader.setDaemon(true);
        reader.start();
        for (int second = 0; second < LONGEST_RECORDING_SECONDS && reader.isAlive(); second++) {
            renewClaim();
            reader.join(1000);
        }
    }

    private void renewClaim() {
        entry.resolve("claim").toFile().setLastModified(System.currentTimeMillis());
    }

    /** Gives null if there is no archive. */
    private Path dump(List<String> options) throws IOException, InterruptedException {
        // The program may be in the middle of a line, or have failed to start.
        byte[] listed = Files.readAllBytes(work.resolve("classes.txt"));
        int end = listed.length;
        while (end > 0 && listed[end - 1] != '\n') {
            end--;
        }
        if (end == 0) {
            return null;
        }
        Path list = Files.write(work.resolve("whole.txt"), Arrays.copyOf(listed, end));
        Path archive = work.resolve("classes.jsa");
        Path log = work.resolve("log.txt");
        List<String> command = new ArrayList<>(options);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + archive,
                "-XX:ErrorFile=" + work.resolve("crash.txt")));
        Process dump = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
        for (int second = 0; second < LONGEST_DUMP_SECONDS && !dump.waitFor(1, TimeUnit.SECONDS); second++) {
            renewClaim();
        }
        if (dump.destroyForcibly().waitFor() == 0 && Files.exists(archive) && Files.size(archive) < MOST_BYTES) {
            return archive;
        }
        Files.move(log, entry.resolve("failure.txt"), StandardCopyOption.REPLACE_EXISTING);
        return null;
    }

    /** Seals it as seal.rs describes. */
    private void publish(Path draft, FileTime sealed) throws IOException {
        draft.toFile().setWritable(true);
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.setLastModifiedTime(draft, sealed);
        Path archive = entry.resolve("classes.jsa");
        Path seal = entry.resolve("classes.jsa.seal");
        delete(seal.toFile());
        delete(archive.toFile());
        Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        Files.writeString(seal, Long.toString(Files.size(archive)));
    }

    /** Removes its own folder and those of killed archivers, and then keeps the cache within its bounds. */
    private void cleanUp() {
        for (File file : children(entry.toFile())) {
            if (file.isDirectory()) {
                delete(file);
            }
        }
        File[] entries = children(entry.getParent().toFile());
        // Another process may use an entry while they are being sorted.
        long[] used = Arrays.stream(entries).mapToLong(it -> new File(it, "used").lastModified()).toArray();
        Integer[] order = new Integer[entries.length];
        Arrays.setAll(order, index -> index);
        Arrays.sort(order, Comparator.comparingLong(index -> -used[index]));
        long bytes = size(entry.toFile());
        int count = 1;
        for (int index : order) {
            File other = entries[index];
            if (!other.equals(entry.toFile())) {
                bytes += size(other);
                if (++count > MOST_ENTRIES || bytes > MOST_BYTES) {
                    delete(other);
                }
            }
        }
        delete(entry.resolve("claim").toFile());
    }

    private static File[] children(File folder) {
        File[] children = Files.isSymbolicLink(folder.toPath()) ? null : folder.listFiles();
        return children == null ? new File[0] : children;
    }

    private static long size(File file) {
        return file.length() + Arrays.stream(children(file)).mapToLong(Archiver::size).sum();
    }

    private static void delete(File file) {
        Arrays.stream(children(file)).forEach(Archiver::delete);
        file.delete();
    }
}
