package jcall.io;

import java.io.IOException;
import java.io.RandomAccessFile;

/** A file, through its own methods: its channel would pass over overrides, and close at an interrupt. */
final class FilePort extends Port<RandomAccessFile> {
    FilePort(RandomAccessFile file) {
        super(file);
    }

    @Override
    int read(byte[] bytes, int length) throws IOException {
        return target.read(bytes, 0, length);
    }

    @Override
    int write(byte[] bytes, int length) throws IOException {
        target.write(bytes, 0, length);
        return length;
    }

    @Override
    long position() throws IOException {
        return target.getFilePointer();
    }

    @Override
    void seek(long position) throws IOException {
        target.seek(position);
    }

    @Override
    long size() throws IOException {
        return target.length();
    }
}
