package jcall.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** A channel. Rust asks of it only what it was found to be able to do. */
final class ChannelPort extends Port<Channel> {
    ChannelPort(Channel channel) {
        super(channel);
    }

    @Override
    int read(byte[] bytes, int length) throws IOException {
        return ((ReadableByteChannel) target).read(ByteBuffer.wrap(bytes, 0, length));
    }

    @Override
    int write(byte[] bytes, int length) throws IOException {
        return ((WritableByteChannel) target).write(ByteBuffer.wrap(bytes, 0, length));
    }

    @Override
    long position() throws IOException {
        return ((SeekableByteChannel) target).position();
    }

    @Override
    void seek(long position) throws IOException {
        ((SeekableByteChannel) target).position(position);
    }

    @Override
    long size() throws IOException {
        return ((SeekableByteChannel) target).size();
    }
}
