package jcall.compile;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** The latest class of each name that was compiled for one loader, which later source may use. */
final class Catalog {
    private static final ClassValue<Catalog> CATALOGS = new ClassValue<>() {
        @Override
        protected Catalog computeValue(Class<?> anchor) {
            return new Catalog();
        }
    };

    private final Map<String, CompiledLoader> latest = new HashMap<>();
    /** A thread's own classes come first, so that tests which run at once can use the same names. */
    private final Map<Thread, Map<String, CompiledLoader>> latestByThread = new WeakHashMap<>();

    /**
     * A catalog refers to its loader, so a map from loaders would keep them all. It hangs on a class
     * of that loader instead, and a proxy is the one class that any loader can be asked to define.
     */
    static Catalog of(ClassLoader loader) {
        Object anchor = Proxy.newProxyInstance(loader, new Class<?>[0], (proxy, method, arguments) -> null);
        return CATALOGS.get(anchor.getClass());
    }

    /** The compiled classes of {@code loader} and its ancestors, each with the loader that has it. */
    static Map<String, CompiledLoader> visibleFrom(ClassLoader loader) {
        if (loader == null || loader == ClassLoader.getPlatformClassLoader()) {
            return new HashMap<>();
        }
        Map<String, CompiledLoader> visible = visibleFrom(loader.getParent());
        if (loader instanceof CompiledLoader) {
            visible.putAll(((CompiledLoader) loader).owners);
        }
        of(loader).copyTo(visible);
        return visible;
    }

    synchronized void add(Set<String> names, CompiledLoader loader) {
        Map<String, CompiledLoader> own = latestByThread.computeIfAbsent(Thread.currentThread(), thread -> new HashMap<>());
        for (String name : names) {
            latest.put(name, loader);
            own.put(name, loader);
        }
    }

    private synchronized void copyTo(Map<String, CompiledLoader> visible) {
        visible.putAll(latest);
        visible.putAll(latestByThread.getOrDefault(Thread.currentThread(), Map.of()));
    }
}
