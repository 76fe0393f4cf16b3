package jcall.transfer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.DirectoryStream;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.BaseStream;

/** One way to walk all that has elements. */
public final class Iterators {
    private Iterators() {}

    /** The elements, or a map's entries. Null if {@code source} has neither. */
    public static Iterator<?> of(Object source) {
        if (source instanceof BaseStream) {
            return closing(((BaseStream<?, ?>) source).iterator(), (AutoCloseable) source);
        } else if (source instanceof DirectoryStream) {
            return closing(((DirectoryStream<?>) source).iterator(), (AutoCloseable) source);
        } else if (source instanceof Iterable) {
            return ((Iterable<?>) source).iterator();
        } else if (source instanceof Iterator) {
            return (Iterator<?>) source;
        } else if (source instanceof Enumeration) {
            return ((Enumeration<?>) source).asIterator();
        } else if (source instanceof Map) {
            return ((Map<?, ?>) source).entrySet().iterator();
        } else if (source instanceof Object[]) {
            return Arrays.asList((Object[]) source).iterator();
        }
        return source.getClass().isArray() ? new OfPrimitives(source) : null;
    }

    /** The same elements, with their source closed once they end, throw or are abandoned. */
    public static Iterator<?> closing(Iterator<?> elements, AutoCloseable source) {
        return elements instanceof OfStream ? elements : new OfStream(elements, source);
    }

    /** Throws a checked exception where an iterator may not, since Rust takes any as it is. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** The next element, or {@code end} if there is none. This saves Rust one of two calls. */
    static Object next(Iterator<?> iterator, Object end) {
        return iterator.hasNext() ? iterator.next() : end;
    }

    /** Closes the stream that {@code iterator} reads, if it reads one. */
    public static void abandon(Iterator<?> iterator) {
        if (iterator instanceof OfStream) {
            ((OfStream) iterator).close();
        }
    }

    /** Each key and then its value. Null if {@code source} is not a map. */
    public static Iterator<?> ofKeysAndValues(Object source) {
        return source instanceof Map ? new OfKeysAndValues((Map<?, ?>) source) : null;
    }

    /** The iterator that {@code iterator} takes its elements from, which is mostly itself. */
    static Iterator<?> underlying(Iterator<?> iterator) {
        return iterator instanceof OfKeysAndValues ? ((OfKeysAndValues) iterator).entries : iterator;
    }

    /** Closes its stream at the end or at an exception, since a stream can be read only once. */
    private static final class OfStream implements Iterator<Object> {
        private final Iterator<?> elements;
        /** Null once it is closed. */
        private AutoCloseable stream;

        OfStream(Iterator<?> elements, AutoCloseable stream) {
            this.elements = elements;
            this.stream = stream;
        }

        @Override
        public boolean hasNext() {
            try {
                if (stream != null && !elements.hasNext()) {
                    close();
                }
                return stream != null;
            } catch (Throwable thrown) {
                closeAfter(thrown);
                throw thrown;
            }
        }

        @Override
        public Object next() {
            try {
                return elements.next();
            } catch (Throwable thrown) {
                closeAfter(thrown);
                throw thrown;
            }
        }

        void close() {
            AutoCloseable open = stream;
            stream = null;
            try {
                if (open != null) {
                    open.close();
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            } catch (Exception failure) {
                throw rethrow(failure);
            }
        }

        /** As try-with-resources does, this keeps the first exception. */
        private void closeAfter(Throwable thrown) {
            try {
                close();
            } catch (Throwable later) {
                if (later != thrown) {
                    thrown.addSuppressed(later);
                }
            }
        }
    }

    private static final class OfKeysAndValues implements Iterator<Object> {
        private final Iterator<? extends Map.Entry<?, ?>> entries;
        /** The entry whose value is next, if a key was last. */
        private Map.Entry<?, ?> current;

        OfKeysAndValues(Map<?, ?> map) {
            entries = map.entrySet().iterator();
        }

        @Override
        public boolean hasNext() {
            return current != null || entries.hasNext();
        }

        @Override
        public Object next() {
            Map.Entry<?, ?> begun = current;
            current = begun == null ? entries.next() : null;
            return begun == null ? current.getKey() : begun.getValue();
        }
    }

    private static final class OfPrimitives implements Iterator<Object> {
        private final Object array;
        private int index;

        OfPrimitives(Object array) {
            this.array = array;
        }

        @Override
        public boolean hasNext() {
            return index < Array.getLength(array);
        }

        @Override
        public Object next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            // Reflection takes a native call for each element.
            if (array instanceof int[]) {
                return ((int[]) array)[index++];
            } else if (array instanceof long[]) {
                return ((long[]) array)[index++];
            } else if (array instanceof float[]) {
                return ((float[]) array)[index++];
            }
            return array instanceof double[] ? (Object) ((double[]) array)[index++] : Array.get(array, index++);
        }
    }
}
