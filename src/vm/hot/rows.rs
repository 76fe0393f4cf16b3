//! One method over many rows of primitives, with the loop on Java's side.

use crate::error::{Error, Result};
use crate::vm::{ArrayRef, Env, Global, KnownMethod, Local, MethodId, Operand, Reference};

static LINK: KnownMethod = KnownMethod::of_class(
    "jcall.handles.Rows",
    "link",
    "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/reflect/Method;)Ljava/lang/invoke/MethodHandle;",
);
static RUN: KnownMethod = KnownMethod::of_class(
    "jcall.handles.Rows",
    "run",
    "(Ljava/lang/invoke/MethodHandle;Ljava/lang/Object;[JII)V",
);

/// A method of primitives as a handle, which checks its own receiver. It keeps its class loaded.
#[derive(Debug)]
pub struct RowLoop(Global);

impl RowLoop {
    pub fn link(env: &Env, method: &MethodId, holder: &crate::vm::ClassRef) -> Result<Self> {
        let operands = [
            Operand::Borrowed(env.trusted_lookup()?),
            Operand::Local(method.reflect(env, holder)?),
        ];
        LINK.call_static(env, operands)?.expect_local()?.into_global().map(Self)
    }

    /// An array for up to `rows` rows of `width` words.
    pub fn buffer(env: &Env, rows: usize, width: usize) -> Result<Local<'_>> {
        let long = crate::vm::Runtime::ready()?.primitive(crate::types::Primitive::Long);
        env.new_array(long, rows * width.max(1) + 1)
    }

    /// Calls the method on each of `rows` rows in `words`, and replaces those with the results.
    /// An error comes with the number of its row.
    pub fn run(
        &self,
        env: &Env,
        receiver: Option<&Reference>,
        buffer: &Reference,
        words: &mut Vec<i64>,
        rows: usize,
    ) -> Result<(), (Error, usize)> {
        let at_start = |error| (error, 0);
        let array = ArrayRef::expect(env, buffer).map_err(at_start)?;
        array.write(0, words).map_err(at_start)?;
        let [count, width] =
            [rows, words.len() / rows.max(1)].map(|number| Operand::Scalar((number as i32).into()));
        if let Err(error) = RUN.call_static(
            env,
            [Operand::Borrowed(&self.0), receiver.into(), Operand::Borrowed(buffer), count, width],
        ) {
            let mut row = [0_i64];
            array.read(array.len() - 1, &mut row).map_err(at_start)?;
            return Err((error, row[0] as usize % rows.max(1)));
        }
        words.resize(rows, 0);
        array.read(0, words).map_err(at_start)
    }
}
