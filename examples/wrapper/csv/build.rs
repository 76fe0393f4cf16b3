fn main() -> jcall::Result<()> {
    jcall::build::Library::new()
        .maven("org.apache.commons:commons-csv:1.14.0")
        .sources("java")
        .bind(["org.apache.commons.csv", "tables"])
        .build()
}
