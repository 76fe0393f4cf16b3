//! Rust code that must agree with Java, and tests that hold it to the real thing.
//!
//! ```text
//! cargo run --example testing -- pear fig
//! cargo test --example testing
//! cargo nextest run --example testing
//! ```

/// The shard that a Java service keeps a key on, of `count` shards.
fn shard(key: &str, count: i32) -> i32 {
    let step = |hash: i32, unit: u16| hash.wrapping_mul(31).wrapping_add(unit.into());
    key.encode_utf16().fold(0, step).rem_euclid(count)
}

fn main() {
    for key in std::env::args().skip(1) {
        println!("{key} is on shard {} of 16", shard(&key, 16));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::LazyLock;

    use jcall::{Class, Jvm, List, Result, capture, java};

    use super::shard;

    /// The Java side. It is compiled once in each process, by the first test that needs it.
    static ROUTER: LazyLock<Class> = LazyLock::new(|| {
        let source = r#"
            import java.util.*;

            public class Router {
                private final int count;

                public Router(int count) {
                    if (count < 1) throw new IllegalArgumentException("no shards");
                    this.count = count;
                }

                public int shard(String key) {
                    return Math.floorMod(key.hashCode(), count);
                }

                public List<Integer> route(String... keys) {
                    List<Integer> shards = new ArrayList<>();
                    for (String key : keys) {
                        System.out.println(key + " -> " + shard(key));
                        shards.add(shard(key));
                    }
                    return shards;
                }
            }"#;
        Jvm::shared().and_then(|jvm| jvm.compile(source)).unwrap()
    });

    #[test]
    fn both_sides_choose_the_same_shard() -> Result<()> {
        let router = java!(ROUTER.new(7))?;
        // The last has the hash code Integer.MIN_VALUE.
        for key in ["", "pear", "Zoë", "🦀", "polygenelubricants"] {
            assert_eq!(shard(key, 7), java!(router.shard(key) as i32)?, "{key}");
        }
        Ok(())
    }

    #[test]
    fn a_route_lists_and_logs_each_shard() -> Result<()> {
        let routed = capture(|| java!(ROUTER.new(16).route("pear", "fig")))?;
        let (pear, fig) = (shard("pear", 16), shard("fig", 16));
        assert_eq!(Jvm::shared()?.object(List([pear, fig]))?, routed.value);
        let lines: Vec<&str> = routed.stdout.lines().collect();
        assert_eq!(lines, [format!("pear -> {pear}"), format!("fig -> {fig}")]);
        Ok(())
    }

    #[test]
    fn there_must_be_a_shard() -> Result<()> {
        let error = java!(ROUTER.new(0)).unwrap_err();
        assert!(java!(error instanceof IllegalArgumentException)?, "{error:?}");
        assert_eq!(error.exception().unwrap().message(), Some("no shards"));
        Ok(())
    }
}
