package jcall.io;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A writer that takes its text as UTF-8. */
final class WriterPort extends Port<Writer> {
    private static final byte[] NONE = {};

    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final CharBuffer chars = CharBuffer.allocate(8192);
    /** The first bytes of a character whose others are still to come. */
    private byte[] started = NONE;

    WriterPort(Writer writer) {
        super(writer);
    }

    /** What stands before a malformed byte is written first, and the next write fails. */
    @Override
    int write(byte[] bytes, int length) throws IOException {
        int earlier = started.length;
        ByteBuffer in = earlier == 0
                ? ByteBuffer.wrap(bytes, 0, length)
                : ByteBuffer.allocate(earlier + length).put(started).put(bytes, 0, length).flip();
        CoderResult result = decoder.decode(in, chars.clear(), false);
        if (chars.position() > 0) {
            target.write(chars.array(), 0, chars.position());
        } else if (result.isError()) {
            started = NONE;
            throw new CharConversionException(String.format("the text is not UTF-8, from a byte 0x%02X on", in.get()));
        }
        started = result.isUnderflow() && in.hasRemaining() ? Arrays.copyOfRange(in.array(), in.position(), in.limit()) : NONE;
        return result.isUnderflow() ? length : in.position() - earlier;
    }

    @Override
    public void close() throws IOException {
        target.close();
        if (started.length > 0) {
            throw new CharConversionException("the text ends within a UTF-8 sequence");
        }
    }
}
