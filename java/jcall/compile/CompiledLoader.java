package jcall.compile;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Defines compiled classes, and finds the earlier ones that they were compiled against. */
final class CompiledLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();
    /** The loader that defines each compiled class that this one knows. An entry never changes. */
    final Map<String, CompiledLoader> owners = new ConcurrentHashMap<>();

    private CompiledLoader(ClassLoader parent) {
        super("compiled", parent);
    }

    /**
     * A loader for new classes. Package access works only within one loader, so they join that of a
     * class which they use, unless one of the names means another class there.
     */
    static CompiledLoader holding(Map<String, byte[]> classFiles, Map<String, CompiledLoader> used, ClassLoader parent) {
        for (CompiledLoader earlier : used.values()) {
            if (earlier.getParent() == parent && earlier.tryAdd(classFiles, used)) {
                return earlier;
            }
        }
        CompiledLoader fresh = new CompiledLoader(parent);
        fresh.tryAdd(classFiles, used);
        return fresh;
    }

    /** A loader that defines nothing. */
    static CompiledLoader finding(Map<String, CompiledLoader> owners, ClassLoader parent) {
        CompiledLoader finder = new CompiledLoader(parent);
        finder.owners.putAll(owners);
        return finder;
    }

    private synchronized boolean tryAdd(Map<String, byte[]> added, Map<String, CompiledLoader> used) {
        if (!added.keySet().stream().allMatch(this::isUnknown)
                || !used.keySet().stream().allMatch(name -> owners.get(name) == used.get(name) || isUnknown(name))) {
            return false;
        }
        classFiles.putAll(added);
        added.keySet().forEach(name -> owners.put(name, this));
        used.forEach(owners::putIfAbsent);
        // The new code can name a class that javac had no need to read, such as a parameter's.
        used.values().forEach(earlier -> earlier.owners.forEach(owners::putIfAbsent));
        return true;
    }

    private boolean isUnknown(String name) {
        return !owners.containsKey(name) && findLoadedClass(name) == null;
    }

    /** A compiled class hides one of the same name on the class path, as it did for javac. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        CompiledLoader owner = owners.get(name);
        return owner == null ? super.loadClass(name, resolve) : owner.define(name);
    }

    /** As in {@link #loadClass}, a compiled class comes first. */
    @Override
    public URL getResource(String path) {
        URL own = urlOf(path);
        return own != null ? own : super.getResource(path);
    }

    @Override
    public Enumeration<URL> getResources(String path) throws IOException {
        List<URL> all = Collections.list(super.getResources(path));
        URL own = urlOf(path);
        if (own != null) {
            all.add(0, own);
        }
        return Collections.enumeration(all);
    }

    private URL urlOf(String path) {
        try {
            return classFileAt(path) == null ? null : new URL("memory", null, -1, "/" + path, new ClassFiles());
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private byte[] classFileAt(String path) {
        int dot = path.indexOf('.');
        if (dot < 0 || !path.substring(dot).equals(".class")) {
            return null;
        }
        String name = path.substring(0, dot).replace('/', '.');
        CompiledLoader owner = owners.get(name);
        return owner == null ? null : owner.classFiles.get(name);
    }

    private final class ClassFiles extends URLStreamHandler {
        @Override
        protected URLConnection openConnection(URL url) throws FileNotFoundException {
            byte[] bytes = classFileAt(url.getPath().replaceFirst("^/", ""));
            if (bytes == null) {
                throw new FileNotFoundException(url.toString());
            }
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public long getContentLengthLong() {
                    return bytes.length;
                }

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(bytes);
                }
            };
        }
    }

    private Class<?> define(String name) {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            byte[] bytes = classFiles.get(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }
    }
}
