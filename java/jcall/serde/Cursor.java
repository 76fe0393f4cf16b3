package jcall.serde;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import jcall.transfer.Iterators;

/** The rows of a result set. Each element is the cursor itself, which then stands at that row. */
final class Cursor implements Iterator<Object>, Form.Row {
    private final ResultSet rows;
    private Column[] columns;
    private long number;
    private Position lastPosition;
    private Fields lastFields;

    private Cursor(ResultSet rows) {
        this.rows = rows;
    }

    /** Takes an Object, so that its callers load with no module java.sql. */
    static Iterator<?> over(Object rows) {
        return Iterators.closing(new Cursor((ResultSet) rows), (ResultSet) rows);
    }

    /** Moves on, so it must be called once for each row. */
    @Override
    public boolean hasNext() {
        try {
            boolean hasRow = rows.next();
            if (hasRow && columns == null) {
                ResultSetMetaData meta = rows.getMetaData();
                columns = new Column[meta.getColumnCount()];
                for (int i = 0; i < columns.length; i++) {
                    columns[i] = new Column(rows, meta, i + 1);
                }
            }
            return hasRow;
        } catch (SQLException failure) {
            throw Iterators.rethrow(failure);
        }
    }

    @Override
    public Object next() {
        number++;
        return this;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public Fields fields(Position at) throws Misfit {
        if (at != lastPosition) {
            lastFields = match(at);
            lastPosition = at;
        }
        return lastFields;
    }

    /** The order of the fields is the quickest, but some drivers give the columns only in their own. */
    private Fields match(Position at) throws Misfit {
        boolean isTuple = at.wantsTuple() || at.request == Request.SEQUENCE;
        List<Fields.Getter> sources = new ArrayList<>();
        List<Object> keys = new ArrayList<>();
        List<String> described = new ArrayList<>();
        String[] wanted = at.request >= Request.STRUCT ? at.names.split("\0") : null;
        Map<String, Column> taken = new HashMap<>();
        StringJoiner labels = new StringJoiner(", ", " of the columns ", "");
        for (Column column : columns) {
            labels.add(column.label);
            int field = wanted != null ? find(column.label, wanted) : -1;
            if (wanted != null && field < 0) {
                continue;
            }
            String name = wanted != null ? wanted[field] : key(column.label, at.request);
            Column earlier = taken.put(name, column);
            if (earlier != null && !isTuple) {
                throw new Misfit("the columns " + earlier.index + " (" + earlier.label + ") and " + column.index + " ("
                        + column.label + ") both match `" + name + "`; give one of them another label with AS");
            }
            int place = keys.size();
            while (wanted != null && column.isOfKnownDriver && place > 0 && (int) keys.get(place - 1) > field) {
                place--;
            }
            sources.add(place, column);
            keys.add(place, wanted != null ? (Object) field : name);
            described.add(place, ", column " + column.label + " of SQL type " + column.typeName);
        }
        described.add(labels.toString());
        Fields fields = new Fields(at, sources, isTuple ? null : keys);
        fields.columns = described;
        return fields;
    }

    private static int find(String label, String[] names) {
        int found = Arrays.asList(names).indexOf(label);
        for (int i = 0; found < 0 && i < names.length; i++) {
            found = names[i].equalsIgnoreCase(label) ? i : -1;
        }
        for (int i = 0; found < 0 && i < names.length; i++) {
            found = Bean.loose(names[i]).equals(Bean.loose(label)) ? i : -1;
        }
        return found;
    }

    /** Where serde does not name the fields, a label is taken to mean one in lower case, unless it is in camelCase. */
    private static String key(String label, int request) {
        boolean meansField = request == Request.FLATTENED || request == Request.BUFFERED;
        return meansField && !label.isEmpty() && !Character.isLowerCase(label.charAt(0)) ? label.toLowerCase(Locale.ROOT) : label;
    }
}
