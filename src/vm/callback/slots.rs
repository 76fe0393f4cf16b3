//! The slots that the helper classes pass to `Peer.call`, to say what they ask for.

/// Of a stream: move bytes to or from an array.
pub const TRANSFER: usize = 0;
/// Of a stream. Any slot but these two closes it.
pub const FLUSH: usize = 1;
/// Of a future: here is the stage's value. Any other slot brings its exception.
pub const SUCCEEDED: usize = 3;

#[test]
fn java_has_the_same_numbers() {
    let java = include_str!("../../../java/jcall/Peer.java");
    for (name, slot) in [("TRANSFER", TRANSFER), ("FLUSH", FLUSH), ("SUCCEEDED", SUCCEEDED)] {
        assert!(java.contains(&format!("int {name} = {slot};")), "{name} is not {slot}");
        assert_eq!(java.matches(&format!(" = {slot};")).count(), 1, "{slot} has two meanings");
    }
}
