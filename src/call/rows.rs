//! One method over many rows of arguments.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::RwLock;

use super::Method;
use super::adapt::Path;
use super::paths::{Callee, On};
use crate::convert::{Arguments, FromJava};
use crate::error::{Error, Result};
use crate::handle::Object;
use crate::types::{Primitive, Scalar, Type};
use crate::vm::{Env, Operand, Outcome, RowLoop};

/// Fewer rows than this cost less as calls of their own.
const FEWEST_ROWS: usize = 8;
/// How many rows cross together. More would only push each other out of the processor's cache.
const ROWS_PER_CROSSING: usize = 4096;

/// By an overload's serial number, on permanent classes only.
#[derive(Default)]
struct Loops(RwLock<HashMap<u64, Arc<RowLoop>>>);

impl Method {
    /// Calls it on `receiver` once for each row of arguments, in order.
    ///
    /// Where the arguments and the result are primitives, thousands of rows cross to Java together.
    /// Any other method works too, at the cost of a call for each row.
    ///
    /// # Errors
    ///
    /// The first error ends it, and names its row, counted from 0. The rows before that have run.
    pub fn call_each<R: FromJava, A: Arguments + Clone>(
        &self,
        receiver: &Object,
        rows: &[A],
    ) -> Result<Vec<R>> {
        self.each(On::Object(receiver), rows)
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
        self.each(On::Class(&self.0.class), rows)
    }

    fn each<R: FromJava, A: Arguments + Clone>(&self, on: On<'_>, rows: &[A]) -> Result<Vec<R>> {
        let mut results = Vec::with_capacity(rows.len());
        while let Some(row) = rows.get(results.len()) {
            // The first row makes every check of a call, and so does any that the loop stops at.
            results.push(
                (&self.0, Path::Direct)
                    .call(on, row.clone())
                    .map_err(|error| at_row(error, results.len()))?,
            );
            if results.len() == 1 && rows.len() >= FEWEST_ROWS {
                self.in_bulk(on, rows, &mut results)?;
            }
        }
        Ok(results)
    }

    /// Adds results for as long as the rows are primitives that fit.
    fn in_bulk<R: FromJava, A: Arguments + Clone>(
        &self,
        on: On<'_>,
        rows: &[A],
        results: &mut Vec<R>,
    ) -> Result<()> {
        let env = &Env::current()?;
        let Some((row_loop, kinds, result)) = self.row_loop(env)? else { return Ok(()) };
        let buffer = RowLoop::buffer(env, rows.len().min(ROWS_PER_CROSSING), kinds.len())?;
        let mut words = Vec::new();
        for chunk in rows[results.len()..].chunks(ROWS_PER_CROSSING) {
            words.clear();
            let count = chunk
                .iter()
                .take_while(|&row| append_row(env, row.clone(), &kinds, &mut words).is_some())
                .count();
            words.truncate(count * kinds.len());
            let done = results.len();
            row_loop
                .run(env, on.target().receiver(), &buffer, &mut words, count)
                .map_err(|(error, row)| at_row(error, done + row))?;
            for &bits in &words {
                let outcome = result.map_or(Outcome::Void, |kind| {
                    Outcome::Scalar(Scalar::from_normal_bits(kind, bits))
                });
                results.push(
                    R::from_outcome(env, outcome).map_err(|error| at_row(error, results.len()))?,
                );
            }
            if count < chunk.len() {
                break;
            }
        }
        Ok(())
    }

    /// The loop, with the kinds of the parameters and of the result, if those are all primitive.
    #[allow(clippy::type_complexity, reason = "it has one caller")]
    fn row_loop(
        &self,
        env: &Env,
    ) -> Result<Option<(Arc<RowLoop>, Vec<Primitive>, Option<Primitive>)>> {
        let overload = self.overload();
        let id = overload.declaration.id(env)?;
        let is_suited = overload.is_plain
            && !self.0.is_exact
            && !self.is_constructor()
            && matches!(id.result(), Type::Primitive(_) | Type::Void);
        let kinds: Option<Vec<Primitive>> = overload.erased.iter().map(Type::primitive).collect();
        let Some(kinds) = kinds.filter(|_| is_suited) else { return Ok(None) };
        let known = &self.0.class.cache::<Loops>().0;
        let cached = known.read().get(&overload.serial).cloned();
        let holder = overload.declaration.holder.class(env)?;
        // A JVM that cannot make the loop can still make the calls.
        let Some(row_loop) = cached.or_else(|| RowLoop::link(env, id, &holder).ok().map(Arc::new))
        else {
            return Ok(None);
        };
        if self.0.class.is_permanent() {
            known.write().entry(overload.serial).or_insert_with(|| Arc::clone(&row_loop));
        }
        Ok(Some((row_loop, kinds, id.result().primitive())))
    }
}

#[inline(always)]
fn append_row(
    env: &Env,
    mut row: impl Arguments,
    kinds: &[Primitive],
    words: &mut Vec<i64>,
) -> Option<()> {
    let mut operands = row.operands(env).ok()?;
    let operands = Some(operands.as_mut()).filter(|operands| operands.len() == kinds.len())?;
    for (operand, kind) in operands.iter().zip(kinds) {
        let Operand::Scalar(value) = operand else { return None };
        words.push(value.widen(*kind)?.bits());
    }
    Some(())
}

#[cold]
fn at_row(error: Error, row: usize) -> Error {
    error.context(format!("row {row}"))
}
