package jcall.io;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** A reader's text as UTF-8. Unless it may read ahead, it takes only as many chars as are sure to fit. */
final class ReaderPort extends Port<Reader> {
    private static final int MAX_BYTES_PER_CHAR = 3;

    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    /** Read and not yet encoded. */
    private final CharBuffer chars = CharBuffer.allocate(8192).limit(0);
    /** The bytes of a character that a short read had no room for. */
    private final ByteBuffer rest = ByteBuffer.allocate(4).limit(0);
    private boolean readsAhead;

    ReaderPort(Reader reader) {
        super(reader);
    }

    @Override
    void allowReadingAhead() {
        readsAhead = true;
    }

    @Override
    int read(byte[] bytes, int length) throws IOException {
        ByteBuffer out = ByteBuffer.wrap(bytes, 0, length);
        while (!rest.hasRemaining()) {
            CoderResult result = encoder.encode(chars, out, false);
            if (out.position() > 0) {
                return out.position();
            } else if (result.isOverflow()) {
                encoder.encode(chars, rest.clear(), false);
                rest.flip();
            } else if (result.isError() || !fill(length)) {
                if (!chars.hasRemaining()) {
                    return -1;
                }
                throw new CharConversionException(String.format("the text has the unpaired surrogate U+%X, which UTF-8 cannot hold", (int) chars.get()));
            }
        }
        int count = Math.min(length, rest.remaining());
        rest.get(bytes, 0, count);
        return count;
    }

    /** Reads at least one char, or gives false at the end. */
    private boolean fill(int room) throws IOException {
        chars.compact();
        try {
            int wanted = Math.min(readsAhead ? room : room / MAX_BYTES_PER_CHAR, chars.capacity()) - chars.position();
            int count = wanted > 1 ? target.read(chars.array(), chars.position(), wanted) : 0;
            if (count != 0) {
                chars.position(chars.position() + Math.max(count, 0));
                return count > 0;
            }
            int single = target.read();
            if (single >= 0) {
                chars.put((char) single);
            }
            return single >= 0;
        } finally {
            chars.flip();
        }
    }
}
