import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What the benchmark reads, and Java's own loops over it. */
public class Sources {
    public record Row(long id, String name, int grams, double price, boolean ripe) {}

    public record Table(List<Row> rows) {}

    public record Sale(UUID id, BigDecimal price, LocalDate day, LocalDateTime paid) {}

    public enum Color { DARK_RED, GREEN, PALE_YELLOW }

    public record Basket(long id, Color color, Row best, List<String> tags) {}

    public static class Bean {
        private long id;
        private String name;
        private int grams;
        private double price;
        private boolean ripe;

        public long getId() { return id; }
        public String getName() { return name; }
        public int getGrams() { return grams; }
        public double getPrice() { return price; }
        public boolean isRipe() { return ripe; }
    }

    public static List<Row> read(ResultSet rows) throws SQLException {
        List<Row> all = new ArrayList<>();
        while (rows.next()) {
            all.add(new Row(rows.getLong(1), rows.getString(2), rows.getInt(3), rows.getDouble(4), rows.getBoolean(5)));
        }
        rows.close();
        return all;
    }

    public static List<Sale> readSales(ResultSet rows) throws SQLException {
        List<Sale> all = new ArrayList<>();
        while (rows.next()) {
            all.add(new Sale(rows.getObject(1, UUID.class), rows.getBigDecimal(2),
                    rows.getObject(3, LocalDate.class), rows.getObject(4, LocalDateTime.class)));
        }
        rows.close();
        return all;
    }

    public static Stream<Row> generate(long count) {
        return LongStream.range(0, count).mapToObj(id -> new Row(id, "name " + id, (int) id % 1000, id / 4.0, id % 2 == 0));
    }

    public static List<Bean> beans(List<Row> rows) {
        return rows.stream().map(row -> {
            Bean bean = new Bean();
            bean.id = row.id;
            bean.name = row.name;
            bean.grams = row.grams;
            bean.price = row.price;
            bean.ripe = row.ripe;
            return bean;
        }).toList();
    }

    public static List<Basket> baskets(List<Row> rows) {
        return rows.stream().map(row -> new Basket(row.id, Color.values()[row.grams % 3], row, List.of("fresh", row.name))).toList();
    }
}
