package jcall.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

/** Class loaders over files and folders. */
final class Loaders {
    private Loaders() {}

    /** With no parent, the loader sees the JDK and its own paths alone. */
    static ClassLoader over(String[] paths, ClassLoader parent) throws IOException {
        URL[] urls = new URL[paths.length];
        for (int i = 0; i < paths.length; i++) {
            urls[i] = new File(paths[i]).getCanonicalFile().toURI().toURL();
        }
        return new URLClassLoader(urls, parent != null ? parent : ClassLoader.getPlatformClassLoader());
    }

    /** Keeps the property true, for the libraries that scan it. */
    static synchronized void recordOnClassPath(String path) {
        String before = System.getProperty("java.class.path", "");
        if (!(File.pathSeparator + before + File.pathSeparator)
                .contains(File.pathSeparator + path + File.pathSeparator)) {
            System.setProperty("java.class.path", (before.isEmpty() ? "." : before) + File.pathSeparator + path);
        }
    }

    static ClassLoader swapContext(ClassLoader loader) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        return before;
    }
}
