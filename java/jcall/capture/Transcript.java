package jcall.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The text that a capture has taken from one stream.
 *
 * <p>Some of it arrives as bytes. A logger encodes for itself, in UTF-8, the stream's encoding or the
 * default one, and does not say which. So each line is decoded by the first of those that can read it.
 */
final class Transcript {
    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream undecoded = new ByteArrayOutputStream();
    /** That of the stream which the undecoded bytes were written to. */
    private Charset charset = StandardCharsets.UTF_8;

    synchronized void print(String more) {
        decode();
        text.append(more);
    }

    synchronized void write(int value, Charset streamCharset) {
        switchTo(streamCharset);
        undecoded.write(value);
    }

    synchronized void write(byte[] bytes, int start, int length, Charset streamCharset) {
        switchTo(streamCharset);
        undecoded.write(bytes, start, length);
        if (length > 0 && bytes[start + length - 1] == '\n') {
            decode();
        }
    }

    synchronized String text() {
        decode();
        return text.toString();
    }

    private void switchTo(Charset streamCharset) {
        if (!streamCharset.equals(charset)) {
            decode();
            charset = streamCharset;
        }
    }

    private void decode() {
        if (undecoded.size() > 0) {
            text.append(decoded(undecoded.toByteArray()));
            undecoded.reset();
        }
    }

    private String decoded(byte[] bytes) {
        // Text in another encoding is hardly ever valid UTF-8, unless all its bytes are below 128.
        String utf8 = exactly(bytes, StandardCharsets.UTF_8);
        if (utf8 != null && utf8.length() < bytes.length) {
            return utf8;
        }
        String own = exactly(bytes, charset);
        String read = own != null ? own : exactly(bytes, Charset.defaultCharset());
        return read != null ? read : new String(bytes, charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset);
    }

    /** Null unless the bytes are valid in this encoding. */
    private static String exactly(byte[] bytes, Charset encoding) {
        try {
            return encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException invalid) {
            return null;
        }
    }
}
