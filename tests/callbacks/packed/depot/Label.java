package depot;

public class Label {
    public String text = "pears";
}
