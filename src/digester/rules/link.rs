//! Hands one object of the stack to another.

use crate::digester::beans::NamedCall;
use crate::digester::engine::{Context, Param, Rule};
use crate::digester::xml::Element;
use crate::error::Result;

macro_rules! link_rule {
    ($(#[$doc:meta])* $rule:ident, $name:literal, |$context:ident| ($receiver:expr, $argument:expr)) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[must_use]
        pub struct $rule {
            call: NamedCall,
            fires_on_begin: bool,
        }

        impl $rule {
            /// Calls this method at the end tag. The argument's own class picks the overload.
            pub fn new(method: &str) -> Self {
                Self { call: NamedCall::new(method), fires_on_begin: false }
            }

            /// Picks the overload by this type instead.
            pub fn param_type(mut self, type_name: &str) -> Self {
                self.call.types = vec![type_name.into()];
                self
            }

            /// Accepts only a method with exactly that parameter type.
            pub fn exact(mut self) -> Self {
                self.call.is_exact = true;
                self
            }

            /// Calls at the start tag instead.
            pub fn fire_on_begin(self) -> Self {
                Self { fires_on_begin: true, ..self }
            }

            fn fire(&self, $context: &mut Context) -> Result<()> {
                let (receiver, argument) = ($receiver?, $argument);
                $context.call_when_built(&receiver, &self.call, &[Param::Item(argument)])
            }
        }

        impl Rule for $rule {
            fn begin(&self, context: &mut Context, _: &Element) -> Result<()> {
                if self.fires_on_begin { self.fire(context) } else { Ok(()) }
            }

            fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
                if self.fires_on_begin { Ok(()) } else { self.fire(context) }
            }

            fn wants_body(&self) -> bool {
                false
            }

            fn describe(&self) -> String {
                format!("{} {}", $name, self.call.name)
            }
        }
    };
}

link_rule! {
    /// Passes the top object to the one under it: `parent.addChild(child)`.
    SetNext, "set-next", |context| (context.item(1), context.item(0)?)
}

link_rule! {
    /// Passes the object under the top one to the top one: `child.setParent(parent)`.
    /// The outermost object is passed null.
    SetTop, "set-top", |context| (context.item(0), context.item_or_null(1))
}

link_rule! {
    /// Passes the top object to the root: `root.register(child)`.
    SetRoot, "set-root", |context| (context.root_item(), context.item(0)?)
}
