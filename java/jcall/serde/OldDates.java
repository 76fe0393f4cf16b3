package jcall.serde;

import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;

/**
 * The dates from before java.time, as their counterparts in it. Classes outside java.base are known
 * by name until one is met, since a runtime may lack their modules.
 */
final class OldDates {
    private static final String SQL_DATE = "java.sql.Date";
    private static final String SQL_TIME = "java.sql.Time";
    private static final String TIMESTAMP = "java.sql.Timestamp";
    private static final String XML_CALENDAR = "javax.xml.datatype.XMLGregorianCalendar";

    private OldDates() {}

    /** Whether {@link #text} has one for this object. */
    static boolean isOld(Object value) {
        return value instanceof Date
                || value instanceof Calendar
                || value instanceof FileTime
                || value instanceof TimeZone
                || isA(value, XML_CALENDAR)
                || isA(value, "javax.xml.datatype.Duration");
    }

    /** ISO text, or null for any other object. */
    static String text(Object value) {
        if (value instanceof Date && isA(value, SQL_DATE)) {
            return ((java.sql.Date) value).toLocalDate().toString();
        } else if (value instanceof Date && isA(value, SQL_TIME)) {
            int millis = Math.floorMod(millis(value), 1000);
            return Scalars.text(((java.sql.Time) value).toLocalTime().withNano(millis * 1_000_000));
        } else if (value instanceof Date) {
            return ((Date) value).toInstant().toString();
        } else if (value instanceof Calendar) {
            Calendar calendar = (Calendar) value;
            int offset = calendar.getTimeZone().getOffset(calendar.getTimeInMillis());
            return Scalars.text(calendar.toInstant().atOffset(ZoneOffset.ofTotalSeconds(offset / 1000)));
        } else if (value instanceof FileTime) {
            return ((FileTime) value).toInstant().toString();
        } else if (value instanceof TimeZone) {
            return ((TimeZone) value).getID();
        }
        return isOld(value) ? value.toString() : null;
    }

    /** The milliseconds since 1970, or null if the object is not a point in time. */
    static Long millis(Object value) {
        if (value instanceof Date) {
            return ((Date) value).getTime();
        } else if (value instanceof Calendar) {
            return ((Calendar) value).getTimeInMillis();
        } else if (isA(value, XML_CALENDAR)) {
            return ((javax.xml.datatype.XMLGregorianCalendar) value).toGregorianCalendar().getTimeInMillis();
        }
        return value instanceof FileTime ? (Long) ((FileTime) value).toMillis() : null;
    }

    /** From ISO text. Null if {@code type} is none of these classes, or cannot hold the value. */
    static Object fromText(String text, Class<?> type) throws ReflectiveOperationException {
        if (type == TimeZone.class) {
            return TimeZone.getTimeZone(ZoneId.of(text));
        } else if (type.getName().equals(SQL_TIME) && text.indexOf(':') == 2) {
            return fromTime(LocalTime.parse(text).atDate(LocalDate.EPOCH).atZone(ZoneId.systemDefault()), type);
        }
        boolean isInstant = type == Date.class
                || type == FileTime.class
                || type == Calendar.class
                || type == GregorianCalendar.class
                || type.getName().equals(TIMESTAMP) && text.indexOf('T') >= 0;
        return isInstant ? fromTime(Scalars.zoned(text), type) : null;
    }

    static Object fromInstant(Instant instant, Class<?> type) throws ReflectiveOperationException {
        return fromTime(instant.atZone(ZoneId.systemDefault()), type);
    }

    private static Object fromTime(ZonedDateTime time, Class<?> type) throws ReflectiveOperationException {
        String name = type.getName();
        if (type == FileTime.class) {
            return FileTime.from(time.toInstant());
        } else if (name.equals(TIMESTAMP)) {
            // This throws where Timestamp.from of Java 17 wraps around.
            time.toInstant().toEpochMilli();
            return java.sql.Timestamp.from(time.toInstant());
        } else if (time.getNano() % 1_000_000 != 0) {
            return null;
        } else if (type == Calendar.class || type == GregorianCalendar.class) {
            return GregorianCalendar.from(time);
        }
        boolean isDate = type == Date.class || name.equals(SQL_DATE) || name.equals(SQL_TIME);
        return isDate ? type.getConstructor(long.class).newInstance(time.toInstant().toEpochMilli()) : null;
    }

    private static boolean isA(Object value, String name) {
        Class<?> type = value.getClass();
        while (type != null && !type.getName().equals(name)) {
            type = type.getSuperclass();
        }
        return type != null;
    }
}
