package jcall.serde;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * Writes and reads the usual times as java.time does, at a tenth of its cost. It declines the others:
 * those outside the years 0 to 9999, and offsets that have seconds.
 */
final class IsoText {
    /** The seconds from 1970 to the years 0 and 10000. */
    private static final long FIRST_SECOND = -62_167_219_200L;
    private static final long END_SECOND = 253_402_300_800L;
    private static final int MAX_ZONE = 40;

    final char[] chars = new char[40 + MAX_ZONE];
    int length;

    /** What {@link Scalars#text} gives. */
    boolean write(Object value) {
        length = 0;
        if (value instanceof LocalDate) {
            return date((LocalDate) value);
        } else if (value instanceof LocalDateTime) {
            return dateTime((LocalDateTime) value);
        } else if (value instanceof LocalTime) {
            return time((LocalTime) value);
        } else if (value instanceof OffsetDateTime) {
            ZoneOffset offset = ((OffsetDateTime) value).getOffset();
            return offset.getTotalSeconds() % 60 == 0 && dateTime(((OffsetDateTime) value).toLocalDateTime()) && add(offset.getId());
        } else if (value instanceof Instant) {
            long second = ((Instant) value).getEpochSecond();
            return second >= FIRST_SECOND
                    && second < END_SECOND
                    && dateTime(LocalDateTime.ofEpochSecond(second, ((Instant) value).getNano(), ZoneOffset.UTC))
                    && add("Z");
        }
        return false;
    }

    /** The text from which jiff checks the offset against its own data. Before 1980, it would let some differ by seconds. */
    boolean zoned(Object value) {
        Object time = value instanceof OffsetDateTime ? ((OffsetDateTime) value).toZonedDateTime() : value;
        if (!(time instanceof ZonedDateTime) || ((ZonedDateTime) time).getYear() < 1980) {
            return false;
        }
        ZonedDateTime at = (ZonedDateTime) time;
        String id = at.getZone().getId();
        String zone = id.equals("Z") ? "UTC" : id;
        int offset = at.getOffset().getTotalSeconds();
        length = 0;
        return (zone.equals("UTC") || zone.indexOf('/') > 0 || at.getZone() instanceof ZoneOffset)
                && zone.length() <= MAX_ZONE
                && offset % 60 == 0
                && dateTime(at.toLocalDateTime())
                && add(offset == 0 ? "+00:00" : at.getOffset().getId())
                && add("[") && add(zone) && add("]");
    }

    private boolean dateTime(LocalDateTime at) {
        return date(at.toLocalDate()) && add('T') && time(at.toLocalTime());
    }

    private boolean date(LocalDate date) {
        int year = date.getYear();
        return year >= 0 && year <= 9999 && two(year / 100) && two(year % 100)
                && add('-') && two(date.getMonthValue()) && add('-') && two(date.getDayOfMonth());
    }

    private boolean time(LocalTime time) {
        boolean isWritten = two(time.getHour()) && add(':') && two(time.getMinute()) && add(':') && two(time.getSecond());
        for (int rest = time.getNano(), unit = 1_000_000; rest > 0; rest %= unit, unit /= 1000) {
            isWritten &= (unit < 1_000_000 || add('.')) && add((char) ('0' + rest / unit / 100)) && two(rest / unit % 100);
        }
        return isWritten;
    }

    private boolean two(int number) {
        return add((char) ('0' + number / 10)) && add((char) ('0' + number % 10));
    }

    private boolean add(char next) {
        chars[length++] = next;
        return true;
    }

    private boolean add(String text) {
        text.getChars(0, text.length(), chars, length);
        length += text.length();
        return true;
    }

    /** Null for any other type or text, which java.time then reads or refuses. */
    static Object parse(String text, Class<?> type) {
        try {
            if (type == LocalDate.class) {
                return text.length() == 10 ? parseDate(text) : null;
            } else if (type == LocalDateTime.class) {
                return parseDateTime(text, text.length());
            }
            boolean isInstant = type == Instant.class && text.endsWith("Z");
            return isInstant ? parseDateTime(text, text.length() - 1).toInstant(ZoneOffset.UTC) : null;
        } catch (DateTimeException unusual) {
            return null;
        }
    }

    private static LocalDate parseDate(String text) {
        return LocalDate.of(digits(text, 0, 4), after('-', text, 4, 7), after('-', text, 7, 10));
    }

    private static LocalDateTime parseDateTime(String text, int end) {
        if (end < 19 || end == 20 || end > 29) {
            throw new DateTimeException(text);
        }
        int nanos = end == 19 ? 0 : after('.', text, 19, end);
        for (int place = end; place < 29; place++) {
            nanos *= 10;
        }
        return parseDate(text).atTime(after('T', text, 10, 13), after(':', text, 13, 16), after(':', text, 16, 19), nanos);
    }

    private static int after(char mark, String text, int start, int end) {
        if (text.charAt(start) != mark) {
            throw new DateTimeException(text);
        }
        return digits(text, start + 1, end);
    }

    private static int digits(String text, int start, int end) {
        int number = 0;
        for (int i = start; i < end; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                throw new DateTimeException(text);
            }
            number = 10 * number + digit;
        }
        return number;
    }
}
