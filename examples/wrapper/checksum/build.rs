fn main() -> jcall::Result<()> {
    // Commons CSV needs a newer Commons IO, and fails with this one.
    jcall::build::Library::new().maven("commons-io:commons-io:2.15.1").build()
}
