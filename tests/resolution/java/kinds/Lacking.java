package kinds;

import java.net.URL;
import java.net.URLClassLoader;

/** Loads these fixtures afresh, all but one. */
public final class Lacking extends URLClassLoader {
    public Lacking() {
        super(new URL[] {Lacking.class.getProtectionDomain().getCodeSource().getLocation()}, null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.endsWith("$Absent")) {
            throw new ClassNotFoundException(name);
        }
        return super.findClass(name);
    }
}
