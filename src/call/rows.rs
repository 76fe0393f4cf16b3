//! One method over many rows of arguments.

use super::Method;
use super::cold::Path;
use super::paths::{Callee, Receiver};
use crate::convert::{Arguments, FromJava};
use crate::error::Result;
use crate::handle::Object;
use crate::vm::{Env, Rows};

/// Fewer rows than this cost less as calls of their own.
const FEWEST_ROWS: usize = 8;

impl Method {
    /// Calls it on `receiver` once for each row of arguments, in order.
    ///
    /// Where the arguments and the result are primitives, hundreds of rows cross to Java together,
    /// once the call is hot. Any other method works too, at the cost of a call for each row. So does a
    /// result whose range must be checked: ask for `i32` or `i64`, and not `usize`, `u32`, `u64` or `char`.
    ///
    /// # Errors
    ///
    /// The first error ends it, and names its row, counted from 0. The rows before that have run,
    /// and none after it.
    pub fn call_each<R: FromJava, A: Arguments + Clone>(
        &self,
        receiver: &Object,
        rows: &[A],
    ) -> Result<Vec<R>> {
        self.each(Receiver::Object(receiver), rows)
    }

    /// [`Method::call_each`], for a static method.
    ///
    /// ```
    /// # let math = jcall::Jvm::shared()?.class("Math")?;
    /// let rows: Vec<(i32, i32)> = (0..1000).map(|n| (n, 7)).collect();
    /// let rests: Vec<i32> = math.method("floorMod(int, int)")?.call_static_each(&rows)?;
    /// assert_eq!(rests[999], 5);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn call_static_each<R: FromJava, A: Arguments + Clone>(
        &self,
        rows: &[A],
    ) -> Result<Vec<R>> {
        self.each(Receiver::Class(&self.0.class), rows)
    }

    fn each<R: FromJava, A: Arguments + Clone>(
        &self,
        on: Receiver<'_>,
        rows: &[A],
    ) -> Result<Vec<R>> {
        // Java runs a whole batch before Rust sees a result, and so would go on past one that fails.
        let (mut results, mut may_batch) = (Vec::with_capacity(rows.len()), R::FITS_BY_TYPE);
        let mut run = || -> Result<()> {
            while let Some(row) = rows.get(results.len()) {
                results.push((&self.0, Path::Direct).call(on, row.clone())?);
                // Once the call is hot, one try is enough: batches stop only at a row of other types.
                if may_batch && rows.len() - results.len() >= FEWEST_ROWS {
                    may_batch = !self.batch_if_hot(on, rows, &mut results)?;
                }
            }
            Ok(())
        };
        match run() {
            Ok(()) => Ok(results),
            Err(error) => Err(error.context(format!("row {}", results.len()))),
        }
    }

    /// Adds results for as long as the rows are primitives of one list of types. It gives `false`,
    /// having done nothing, if those rows have no adapter yet.
    fn batch_if_hot<R: FromJava, A: Arguments + Clone>(
        &self,
        on: Receiver<'_>,
        rows: &[A],
        results: &mut Vec<R>,
    ) -> Result<bool> {
        let (env, mut first) = (&Env::current()?, rows[results.len()].clone());
        let mut operands = first.operands(env)?;
        let Some(plan) = (&self.0, Path::Direct).known_plan(on, &mut operands) else {
            return Ok(true);
        };
        let Some(adapter) = plan.heat.adapter() else { return Ok(false) };
        let Some(mut batch) = Rows::new(env, adapter, on.target()) else { return Ok(true) };
        loop {
            let mut push = |row: &&A| {
                A::clone(row).operands(env).is_ok_and(|mut operands| batch.push(&mut operands))
            };
            if rows[results.len()..].iter().take_while(&mut push).count() == 0 {
                return Ok(true);
            }
            batch
                .run(|outcome| R::from_outcome(env, outcome).map(|result| results.push(result)))?;
        }
    }
}
