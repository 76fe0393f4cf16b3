package shop;

public class Book extends Item {
    public enum Cover { HARD, SOFT }

    public Book(String title) {
        super(title);
    }

    @Override
    public Book copy() {
        return new Book(name);
    }

    public String compare(Book other) {
        return "Book";
    }
}
