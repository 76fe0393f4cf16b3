package kinds;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;

/** Things that only a caller on the class path can reach. */
public final class Callers {
    private Callers() {}

    public static final class Saved implements Serializable {
        private static final long serialVersionUID = 1;
        public int value = 42;
    }

    public static byte[] saved() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Saved());
        }
        return bytes.toByteArray();
    }

    public static String registerDriver() throws SQLException {
        DriverManager.registerDriver(new Driver() {
            @Override public Connection connect(String url, Properties info) { return null; }
            @Override public boolean acceptsURL(String url) { return url.equals("jdbc:kinds"); }
            @Override public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) { return null; }
            @Override public int getMajorVersion() { return 7; }
            @Override public int getMinorVersion() { return 0; }
            @Override public boolean jdbcCompliant() { return false; }
            @Override public Logger getParentLogger() { return null; }
        });
        return "jdbc:kinds";
    }
}
