package jcall.serde;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;

/** Reads one column of a result set as values that owe nothing to the driver or to the JVM's zone. */
final class Column extends Fields.Getter {
    /** PostgreSQL's bound on the digits of a number, which keeps a wild scale from being written out. */
    private static final int MAX_PLAIN_SCALE = 131_072;

    final int index;
    final String label;
    final String typeName;
    /** Whether the driver is known to give the columns in any order, and each value in its column's type. */
    final boolean isOfKnownDriver;

    private final ResultSet rows;
    /** The class to ask the driver for, or null to take its own choice. */
    private final Class<?> wanted;
    /** The SQL type, if it alone says how to read each value. */
    private final int strictType;
    private final boolean isOfSqlite;
    private boolean lacksJavaTime;

    Column(ResultSet rows, ResultSetMetaData meta, int index) throws SQLException {
        this.rows = rows;
        this.index = index;
        label = String.valueOf(meta.getColumnLabel(index));
        typeName = String.valueOf(meta.getColumnTypeName(index));
        int type = meta.getColumnType(index);
        wanted = classFor(type, typeName.toLowerCase(Locale.ROOT));
        String driver = meta.getClass().getName();
        isOfKnownDriver = driver.startsWith("org.h2.") || driver.startsWith("org.postgresql.");
        strictType = wanted != null || !isOfKnownDriver ? Types.OTHER : typeName.equals("bool") ? Types.BOOLEAN : type;
        isOfSqlite = driver.startsWith("org.sqlite.");
    }

    /** PostgreSQL's driver reports a time with a zone as one without, and money as a double. H2's gives JSON as bytes. */
    private static Class<?> classFor(int type, String name) {
        switch (type) {
            case Types.DATE:
                return LocalDate.class;
            case Types.TIME:
                return name.equals("timetz") ? OffsetTime.class : LocalTime.class;
            case Types.TIMESTAMP:
                return name.equals("timestamptz") ? OffsetDateTime.class : LocalDateTime.class;
            case Types.TIME_WITH_TIMEZONE:
                return OffsetTime.class;
            case Types.TIMESTAMP_WITH_TIMEZONE:
                return OffsetDateTime.class;
            default:
                return name.equals("json") || type == Types.DOUBLE && name.equals("money") ? String.class : null;
        }
    }

    @Override
    boolean writePrimitive(ScalarWriter out) throws SQLException {
        if (strictType == Types.BIGINT) {
            long value = rows.getLong(index);
            return value == 0 && rows.wasNull() ? out.nothing() : out.primitive(value);
        } else if (strictType == Types.INTEGER) {
            int value = rows.getInt(index);
            return value == 0 && rows.wasNull() ? out.nothing() : out.primitive(value);
        } else if (strictType == Types.DOUBLE) {
            double value = rows.getDouble(index);
            return value == 0 && rows.wasNull() ? out.nothing() : out.primitive(value);
        } else if (strictType == Types.BOOLEAN) {
            boolean value = rows.getBoolean(index);
            return !value && rows.wasNull() ? out.nothing() : out.primitive(value);
        }
        return false;
    }

    @Override
    Object get(Object row) throws SQLException {
        if (strictType == Types.VARCHAR || wanted == String.class) {
            return rows.getString(index);
        }
        return isOfSqlite ? ofSqlite() : wanted != null ? time() : asChosen();
    }

    /** SQLite stores a boolean as a number, and a time as a text that its driver would read in the JVM's zone. */
    private Object ofSqlite() throws SQLException {
        Object value = rows.getObject(index);
        if (value instanceof Integer && (Integer) value >>> 1 == 0 && typeName.equalsIgnoreCase("boolean")) {
            return (Integer) value == 1;
        } else if (value == null || wanted == null) {
            return value;
        } else if (!(value instanceof String)) {
            return time();
        }
        Object time = IsoText.parse(((String) value).replace(' ', 'T'), wanted);
        return time != null ? time : value;
    }

    private Object asChosen() throws SQLException {
        Object value = rows.getObject(index);
        return value == null || value instanceof String ? value : detached(value);
    }

    private Object time() throws SQLException {
        Object value;
        try {
            value = lacksJavaTime ? oldTime() : rows.getObject(index, wanted);
        } catch (SQLException | AbstractMethodError refused) {
            if (lacksJavaTime || !(rows.getObject(index) instanceof Date) || wanted.getSimpleName().startsWith("Offset")) {
                throw refused;
            }
            lacksJavaTime = true;
            value = oldTime();
        }
        // PostgreSQL's driver gives these for infinity and for 24:00, which only its text tells.
        boolean isBound = value == LocalTime.MAX || value == OffsetTime.MAX
                || value == LocalDate.MAX || value == LocalDate.MIN
                || value == LocalDateTime.MAX || value == LocalDateTime.MIN
                || value == OffsetDateTime.MAX || value == OffsetDateTime.MIN;
        return isBound ? rows.getString(index) : value;
    }

    /** Through a calendar that has no gaps, since the JVM's zone lacks an hour each spring. */
    private Object oldTime() throws SQLException {
        GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC));
        calendar.setGregorianChange(new Date(Long.MIN_VALUE));
        java.sql.Timestamp stamp = rows.getTimestamp(index, calendar);
        LocalDateTime at = stamp == null ? null : LocalDateTime.ofInstant(stamp.toInstant(), ZoneOffset.UTC);
        return at == null || wanted == LocalDateTime.class ? at : wanted == LocalDate.class ? at.toLocalDate() : at.toLocalTime();
    }

    private Object detached(Object value) throws SQLException {
        if (value instanceof BigDecimal) {
            int scale = ((BigDecimal) value).scale();
            boolean hasExponent = scale < 0 || scale > 6 && ((BigDecimal) value).precision() - scale < -5;
            return hasExponent && Math.abs((long) scale) <= MAX_PLAIN_SCALE ? new PlainDecimal((BigDecimal) value) : value;
        } else if (value instanceof Byte) {
            // A negative one must not pass for the bits of a u8.
            return ((Byte) value).intValue();
        } else if (value instanceof Number || value instanceof Boolean || value instanceof UUID) {
            return value;
        } else if (value instanceof Clob) {
            int length = Math.toIntExact(((Clob) value).length());
            String text = length == 0 ? "" : ((Clob) value).getSubString(1, length);
            ((Clob) value).free();
            return text;
        } else if (value instanceof Blob) {
            int length = Math.toIntExact(((Blob) value).length());
            byte[] bytes = length == 0 ? new byte[0] : ((Blob) value).getBytes(1, length);
            ((Blob) value).free();
            return bytes;
        } else if (value instanceof Array) {
            return elements((Array) value);
        } else if (value instanceof Struct) {
            return ((Struct) value).getAttributes();
        } else if (value instanceof SQLXML) {
            return ((SQLXML) value).getString();
        }
        // An object of the driver's own, such as an interval, is read as its text.
        return Form.of(value) == Form.BEAN ? rows.getString(index) : value;
    }

    /** As rows where it matters, since {@code getArray} gives times in the JVM's zone, and objects of the driver's. */
    private Object elements(Array array) throws SQLException {
        int type = array.getBaseType();
        if (type == Types.INTEGER || type == Types.BIGINT || type == Types.VARCHAR || type == Types.BOOLEAN) {
            return array.getArray();
        }
        try (ResultSet each = array.getResultSet()) {
            List<Object> elements = new ArrayList<>();
            for (Column column = null; each.next(); ) {
                column = column != null ? column : new Column(each, each.getMetaData(), 2);
                elements.add(column.get(null));
            }
            return elements;
        } catch (SQLFeatureNotSupportedException unsupported) {
            return array.getArray();
        }
    }

    /** A decimal whose text has no exponent, as SQL writes it. */
    private static final class PlainDecimal extends BigDecimal {
        private static final long serialVersionUID = 1;

        PlainDecimal(BigDecimal value) {
            super(value.unscaledValue(), value.scale());
        }

        @Override
        public String toString() {
            return toPlainString();
        }
    }
}
