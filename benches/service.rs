//! What time limits, other threads, publishers and logs add to a call.
//!
//! ```sh
//! cargo bench --features futures,log --bench service [-- ROW]
//! ```

mod common;

use std::time::Duration;

use common::{Effort, compare, repeating};
use futures_util::StreamExt;
use jcall::task::{self, Subscription};
use jcall::{Jvm, Object, Result, java};

struct Discard;

impl log::Log for Discard {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target() != "refused"
    }

    fn log(&self, _: &log::Record<'_>) {}

    fn flush(&self) {}
}

fn main() -> Result<()> {
    log::set_logger(&Discard).unwrap();
    log::set_max_level(log::LevelFilter::Info);
    let jvm = Jvm::builder().forward_logs().start()?;
    println!("Java {}; the time is the first's, and the ratios are to it", jvm.version()?);
    let runtime = tokio::runtime::Runtime::new()?;

    let call = || java!(Math::abs(-1) as i32);
    let limit = Duration::from_secs(30);
    let rivals = vec![("a call alone", None, repeating(|| call().unwrap()))];
    let limited = repeating(|| task::timeout(limit, call).unwrap());
    compare("a call under timeout", Effort::CALLS, limited, rivals);

    let tokios = repeating(|| runtime.block_on(runtime.spawn_blocking(call)).unwrap());
    let ours = repeating(|| runtime.block_on(task::blocking(call)).unwrap());
    compare("tokio's spawn_blocking", Effort::CALLS, tokios, vec![("task::blocking", None, ours)]);

    let ones = jvm.compile(
        "import java.util.concurrent.Flow.*;
        public class Ones implements Publisher<Integer> {
            public void subscribe(Subscriber<? super Integer> to) {
                to.onSubscribe(new Subscription() {
                    public void request(long n) { while (n-- > 0) to.onNext(1); }
                    public void cancel() {}
                });
            }
        }",
    )?;
    let mut ones: Subscription<i32> = jcall::Value::from(ones.construct(())?).to()?;
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    let item = repeating(|| assert!(ones.poll_next_unpin(&mut context).is_ready()));
    compare("an item of a Subscription", Effort::CALLS, item, vec![]);

    let logger = |name: &str| java!(java::util::logging::Logger::getLogger(name) as Object);
    let (wanted, refused) = (logger("wanted")?, logger("refused")?);
    let rivals = vec![
        ("refused by its target", None, repeating(|| java!(refused.info("pear");).unwrap())),
        ("above the level", None, repeating(|| java!(wanted.fine("pear");).unwrap())),
    ];
    let forwarded = repeating(|| java!(wanted.info("pear");).unwrap());
    compare("a forwarded record", Effort::CALLS, forwarded, rivals);
    Ok(())
}
