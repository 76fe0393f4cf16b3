package depot.unused;

public class Spare {}
