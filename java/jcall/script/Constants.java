package jcall.script;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/**
 * The constant fields of classes (JLS 4.12.4). Reflection can neither tell a constant from a field
 * that is computed once, nor read one without initializing its class, so this reads class files.
 */
final class Constants extends ClassValue<Map<String, Object>> {
    private static final Constants OF_CLASS = new Constants();

    private Constants() {}

    /** The field's constant, or null. It is an Integer for all the types that are narrower. */
    static Object of(Class<?> holder, String field) {
        return OF_CLASS.get(holder).get(field);
    }

    @Override
    protected Map<String, Object> computeValue(Class<?> holder) {
        String name = "/" + holder.getName().replace('.', '/') + ".class";
        try (InputStream file = holder.getResourceAsStream(name)) {
            return file == null ? Map.of() : read(new DataInputStream(new ByteArrayInputStream(file.readAllBytes())));
        } catch (IOException | RuntimeException unreadable) {
            // A loader may define a class from other bytes than those that it serves.
            return Map.of();
        }
    }

    /** JVMS 4.1, as far as the fields. */
    private static Map<String, Object> read(DataInputStream file) throws IOException {
        file.skipBytes(8);
        Object[] pool = pool(file);
        file.skipBytes(6);
        file.skipBytes(2 * file.readUnsignedShort());
        Map<String, Object> constants = new HashMap<>();
        for (int fields = file.readUnsignedShort(); fields > 0; fields--) {
            file.skipBytes(2);
            String name = (String) pool[file.readUnsignedShort()];
            file.skipBytes(2);
            for (int attributes = file.readUnsignedShort(); attributes > 0; attributes--) {
                boolean isConstant = "ConstantValue".equals(pool[file.readUnsignedShort()]);
                int length = file.readInt();
                if (isConstant) {
                    Object value = pool[file.readUnsignedShort()];
                    constants.put(name, value instanceof Character ? ((String) pool[(Character) value]).intern() : value);
                } else {
                    file.skipBytes(length);
                }
            }
        }
        return constants;
    }

    /** JVMS 4.4. A string's entry is the index of its text, as a Character. */
    private static Object[] pool(DataInputStream file) throws IOException {
        Object[] pool = new Object[file.readUnsignedShort()];
        for (int index = 1; index < pool.length; index++) {
            switch (file.readUnsignedByte()) {
                case 1: pool[index] = file.readUTF(); break;
                case 3: pool[index] = file.readInt(); break;
                case 4: pool[index] = file.readFloat(); break;
                case 5: pool[index++] = file.readLong(); break;
                case 6: pool[index++] = file.readDouble(); break;
                case 8: pool[index] = file.readChar(); break;
                case 7: case 16: case 19: case 20: file.skipBytes(2); break;
                case 15: file.skipBytes(3); break;
                default: file.skipBytes(4);
            }
        }
        return pool;
    }
}
