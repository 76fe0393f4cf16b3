//! One method over many rows of arguments.

use super::cold::Path;
use super::paths::{Callee, Receiver};
use super::{Method, unconverted};
use crate::convert::{Arguments, Converted, FromJava};
use crate::error::{Result, located};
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
    #[track_caller]
    pub fn call_each<R: FromJava, A: Arguments + Clone>(
        &self,
        receiver: &Object,
        rows: &[A],
    ) -> Result<Vec<R>> {
        located(self.each(Receiver::Object(receiver), rows))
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
    #[track_caller]
    pub fn call_static_each<R: FromJava, A: Arguments + Clone>(
        &self,
        rows: &[A],
    ) -> Result<Vec<R>> {
        located(self.each(Receiver::Class(&self.0.class), rows))
    }

    fn each<R: FromJava, A: Arguments + Clone>(
        &self,
        on: Receiver<'_>,
        rows: &[A],
    ) -> Result<Vec<R>> {
        // Java runs a whole batch before Rust sees a result, and so would go on past one that fails.
        let (mut results, mut may_batch) = (Vec::with_capacity(rows.len()), R::TAKES.by_type);
        let mut run = || -> Result<()> {
            while let Some(row) = rows.get(results.len()) {
                // Once the call is hot, one try is enough: batches stop only at a row of other types.
                if may_batch && !results.is_empty() && rows.len() - results.len() >= FEWEST_ROWS {
                    may_batch = !self.batch_if_hot(on, rows, &mut results)?;
                } else {
                    results.push((&self.0, Path::Direct).call(on, row.clone())?);
                }
            }
            Ok(())
        };
        match run() {
            Ok(()) => Ok(results),
            Err(error) => Err(error.context(format!("row {}", results.len()))),
        }
    }

    /// Adds results for as long as the rows are primitives of one list of types, and then that of the
    /// row which ends them, since it is converted by then. It gives `false`, having called only one
    /// row, if those rows have no adapter yet.
    fn batch_if_hot<R: FromJava, A: Arguments + Clone>(
        &self,
        on: Receiver<'_>,
        rows: &[A],
        results: &mut Vec<R>,
    ) -> Result<bool> {
        let (env, callee) = (&Env::current()?, (&self.0, Path::Direct));
        let mut first = rows[results.len()].clone();
        let mut operands = first.operands(env)?;
        let adapter = callee.known_plan(on, &mut operands).map(|plan| plan.heat.adapter());
        let batch = adapter.flatten().and_then(|adapter| Rows::new(env, adapter, on.target()));
        let Some(mut batch) =
            batch.and_then(|mut batch| batch.push(&mut operands).then_some(batch))
        else {
            let is_cold = matches!(adapter, Some(None));
            results.push(callee.call(on, Converted::new(operands))?);
            return Ok(!is_cold);
        };
        let run = |batch: &mut Rows<'_>, results: &mut Vec<R>| {
            batch.run(|outcome| {
                let result = R::from_outcome(env, outcome);
                results
                    .push(result.map_err(|error| unconverted::in_result(error, self.overload()))?);
                Ok(())
            })
        };
        for row in &rows[results.len() + 1..] {
            let mut row = row.clone();
            let mut operands = row.operands(env);
            if operands.as_mut().is_ok_and(|operands| batch.push(operands)) {
                continue;
            }
            if !run(&mut batch, results)? {
                return Ok(true);
            }
            let mut operands = operands?;
            if !batch.push(&mut operands) {
                results.push(callee.call(on, Converted::new(operands))?);
                break;
            }
        }
        run(&mut batch, results).map(|_| true)
    }
}
