package jcall.compile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The classes that the constant pool of a class file names (JVMS 4.4). */
final class ClassNames {
    private static final int TEXT = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    /** By tag, the bytes of an entry that follow it. */
    private static final int[] SIZES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};
    private static final Pattern IN_SIGNATURE = Pattern.compile("L([^;<>:()\\[.\\s]++)[;<]");

    /** Null if the bytes are not a class file. */
    final String own;
    /** It may have more, since any text that looks like a signature counts. */
    final Set<String> used = new HashSet<>();

    ClassNames(byte[] classFile) {
        String name;
        try {
            name = read(new DataInputStream(new ByteArrayInputStream(classFile)));
        } catch (IOException | ArrayIndexOutOfBoundsException malformed) {
            name = null;
        }
        own = name;
    }

    private String read(DataInputStream file) throws IOException {
        Map<Integer, String> texts = new HashMap<>();
        Map<Integer, Integer> classes = new HashMap<>();
        file.readLong();
        int count = file.readUnsignedShort();
        for (int index = 1; index < count; index++) {
            int tag = file.readUnsignedByte();
            if (tag == TEXT) {
                String text = file.readUTF();
                texts.put(index, text.replace('/', '.'));
                IN_SIGNATURE.matcher(text).results().forEach(type -> used.add(type.group(1).replace('/', '.')));
            } else if (tag == CLASS) {
                classes.put(index, file.readUnsignedShort());
            } else {
                file.skipBytes(SIZES[tag]);
                index += tag == LONG || tag == DOUBLE ? 1 : 0;
            }
        }
        classes.values().stream().map(texts::get).filter(name -> name != null && !name.startsWith("[")).forEach(used::add);
        file.readShort();
        return texts.get(classes.get(file.readUnsignedShort()));
    }
}
