//! A parsed statement. Nothing in it has been looked up.

use std::sync::OnceLock;

use crate::Object;
use crate::types::{Scalar, TypeName};

#[derive(Debug)]
pub enum Statement {
    Import(Import),
    Declare(Vec<Declaration>),
    Assign(Box<Assignment>),
    Evaluate(Expression),
}

#[derive(Debug)]
pub struct Import {
    /// Without any `.*`.
    pub name: String,
    pub is_static: bool,
    pub is_wildcard: bool,
}

#[derive(Debug)]
pub struct Declaration {
    /// `None` for `var`.
    pub ty: Option<TypeName>,
    pub name: String,
    pub is_final: bool,
    pub value: Initializer,
}

/// A chain is flat, so that its length costs no stack to parse, run or drop.
#[derive(Debug)]
pub struct Expression {
    pub head: Head,
    pub steps: Vec<Step>,
}

impl From<Head> for Expression {
    fn from(head: Head) -> Self {
        Self { head, steps: Vec::new() }
    }
}

#[derive(Debug)]
pub enum Head {
    Null,
    Scalar(Scalar),
    Text(TextLiteral),
    /// A variable, a statically imported field, a class, or the first part of a package.
    Name(String),
    /// The class before a `#`.
    Class(TypeName),
    ClassLiteral(TypeName),
    Call(Call),
    New(TypeName, Vec<Expression>),
    /// The array's own type, and the lengths of its first dimensions.
    NewArray(TypeName, Vec<Expression>),
    ArrayOf(TypeName, Vec<Initializer>),
    Cast(TypeName, Box<Expression>),
    Parenthesized(Box<Expression>),
    Unary(Unary, Box<Expression>),
    /// Operands and the operators between them, as written. Precedence is applied when they run.
    Operation(Box<Expression>, Vec<Infix>),
    /// `a ? b : c ? d : e` has two arms, and then `e`.
    Conditional(Vec<Arm>, Box<Expression>),
    Assign(Box<Assignment>),
}

#[derive(Debug)]
pub enum Step {
    /// A field, a nested class, or the next part of a package.
    Member(String),
    Call(Call),
    Index(Box<Expression>),
    /// `outer.new Inner(…)`.
    NewInner(Call),
}

#[derive(Debug)]
pub struct Call {
    pub name: String,
    pub arguments: Vec<Expression>,
}

#[derive(Debug)]
pub enum Initializer {
    Value(Expression),
    Braces(Vec<Initializer>),
}

#[derive(Debug)]
pub struct TextLiteral {
    pub units: Vec<u16>,
    /// The interned string, once the statement has run.
    pub object: OnceLock<Object>,
}

#[derive(Debug)]
pub struct Arm {
    pub condition: Expression,
    pub value: Expression,
}

#[derive(Debug)]
pub struct Assignment {
    /// A name, or a chain whose last step is a member or an index.
    pub target: Expression,
    pub change: Change,
}

#[derive(Debug)]
pub enum Change {
    Set(Expression),
    /// `+=` and its like.
    Compound(Binary, Expression),
    /// `++` adds and `--` subtracts.
    Increment {
        operator: Binary,
        is_postfix: bool,
    },
}

/// An operator and what stands on its right.
#[derive(Debug)]
pub enum Infix {
    Binary(Binary, Expression),
    /// The type, and the variable of a pattern.
    InstanceOf(TypeName, Option<String>),
}

impl Infix {
    pub fn precedence(&self) -> u8 {
        match self {
            Self::Binary(operator, _) => operator.precedence(),
            Self::InstanceOf(..) => Binary::Less.precedence(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Plus,
    Minus,
    Complement,
    Not,
}

impl Unary {
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        let all = [Self::Plus, Self::Minus, Self::Complement, Self::Not];
        all.into_iter().find(|operator| operator.symbol() == symbol)
    }

    pub fn symbol(self) -> &'static str {
        ["+", "-", "~", "!"][self as usize]
    }
}

macro_rules! binary_operators {
    ($($precedence:literal: $($name:ident $symbol:literal),+;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Binary {
            $($($name,)+)*
        }

        impl Binary {
            pub fn from_symbol(symbol: &str) -> Option<Self> {
                match symbol {
                    $($($symbol => Some(Self::$name),)+)*
                    _ => None,
                }
            }

            pub fn symbol(self) -> &'static str {
                match self {
                    $($(Self::$name => $symbol,)+)*
                }
            }

            /// The higher binds tighter.
            pub fn precedence(self) -> u8 {
                match self {
                    $($(Self::$name)|+ => $precedence,)*
                }
            }
        }
    };
}

binary_operators! {
    10: Multiply "*", Divide "/", Remainder "%";
    9: Add "+", Subtract "-";
    8: ShiftLeft "<<", ShiftRight ">>", ShiftRightUnsigned ">>>";
    7: Less "<", Greater ">", LessOrEqual "<=", GreaterOrEqual ">=";
    6: Equal "==", NotEqual "!=";
    5: And "&";
    4: Xor "^";
    3: Or "|";
    2: ConditionalAnd "&&";
    1: ConditionalOr "||";
}
