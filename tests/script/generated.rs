//! Random expressions with operators: their values, types, effects and refusals are javac's.
//!
//! `JCALL_EXPRESSIONS` sets how many there are, and `JCALL_FUZZ_SEED` which.

use fastrand::Rng;

use crate::against_javac::refusals_in_agreement;
use crate::setting;

/// As many as fit one class file with room to spare.
const BATCH: u64 = 1500;

#[rustfmt::skip]
const DECLARATIONS: [&str; 27] = [
    "byte b = -7", "short s = 300", "char c = 'x'", "int i = 3", "long l = 1L << 40", "float f = 0.1f",
    "double d = -2.5", "boolean t = true", "Byte bb = 5", "Short ss = -1", "Character cc = 'y'",
    "Integer ii = 1000", "Long ll = 3L", "Float ff = 1.5f", "Double dd = 1e10", "Boolean tt = false",
    "Integer noInt = null", "Boolean noBool = null", "String text = \"ab\"", "String noText = null",
    "Object any = 1000", "Number number = 2.0", "CharSequence chars = \"ab\"", "int[] ints = {1, 2}",
    "final int K = 65", "final String AB = \"ab\"", "final boolean NO = false",
];

const STATE: &str = r#"" " + b + s + (int) c + i + l + f + d + t + bb + ss + cc + ii + ll + ff + dd + tt
    + noInt + noBool + text + noText + any + number + chars + ints[0] + ints[1]"#;

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Integral,
    Number,
    Boolean,
    Text,
    Reference,
}

use Sort::*;

impl Sort {
    const ALL: [Self; 5] = [Integral, Number, Boolean, Text, Reference];

    fn variables(self) -> &'static str {
        match self {
            Integral => "b s c i l bb ss cc ii ll noInt ints[0] ints[i] ints[i&1] K",
            Number => "f d ff dd i ii b",
            Boolean => "t t tt tt noBool NO",
            Text => "text text noText any chars AB",
            Reference => "any number chars ii ll cc tt text noInt",
        }
    }

    fn other_leaves(self) -> &'static str {
        match self {
            Integral => {
                "0 1 -1 2 7 31 32 33 64 127 128 -128 1000 65535 65536 2147483647 -2147483648 0x80000000 \
                 1L -1L 63L 9223372036854775807L -9223372036854775808L 'a' '\\uffff' (byte)1 (short)-2 K \
                 Integer.MAX_VALUE Byte.MIN_VALUE Character.MAX_RADIX Kinds.SMALL (+Kinds.COMPUTED) \
                 Math.abs(-5) text.length() ints.length"
            }
            Number => {
                "0.0 -0.0 0.1 0.1f 3f 1e308 3e38f 1e-45f 16777217 9007199254740993L Double.NaN \
                 Float.NEGATIVE_INFINITY Math.PI Math.sqrt(2)"
            }
            Boolean => "true false true false NO Boolean.TRUE text.isEmpty()",
            Text => r#""a" "b" "ab" "" AB Kinds.Nested.NAME Kinds.COMPUTED_NAME text.trim()"#,
            Reference => {
                r#"null null "ab" (List)List.of() Thread.State.NEW String.class (Object)ii"#
            }
        }
    }

    fn casts(self) -> &'static str {
        match self {
            Integral => "(byte) (short) (char) (int) (long) (int)(Object)",
            Number => "(float) (double) (int)",
            Boolean => "(boolean) (Boolean)(Object)",
            Text => "(String)(Object)",
            Reference => "(Object)",
        }
    }
}

struct Generator(Rng);

impl Generator {
    fn word(&mut self, words: &'static str) -> &'static str {
        self.0.choice(words.split_whitespace().collect::<Vec<_>>()).unwrap()
    }

    fn any_sort(&mut self) -> Sort {
        self.0.choice(Sort::ALL).unwrap()
    }

    /// Mostly of this sort. The parentheses are often left off, so that precedence decides.
    fn operand(&mut self, sort: Sort, depth: u32) -> String {
        let sort = match self.0.u8(..100) {
            0..3 => self.any_sort(),
            3..50 if sort == Number => Integral,
            _ => sort,
        };
        if depth == 0 || self.0.u8(..4) == 0 {
            let words = if self.0.u8(..5) < 2 { sort.variables() } else { sort.other_leaves() };
            return self.word(words).into();
        }
        let text = self.compound(sort, depth - 1);
        let needs_parentheses = text.contains(" instanceof ") || self.0.u8(..3) > 0;
        if needs_parentheses { format!("({text})") } else { text }
    }

    fn binary(&mut self, left: Sort, operators: &'static str, right: Sort, depth: u32) -> String {
        let (left, right) = (self.operand(left, depth), self.operand(right, depth));
        format!("{left} {} {right}", self.word(operators))
    }

    fn compound(&mut self, sort: Sort, depth: u32) -> String {
        match (self.0.u8(..16), sort) {
            (0..3, _) | (6.., Reference) => {
                let other = if sort == Reference { self.any_sort() } else { sort };
                let condition = self.operand(Boolean, depth);
                let mut values = [self.operand(sort, depth), self.operand(other, depth)];
                self.0.shuffle(&mut values);
                format!("{condition} ? {} : {}", values[0], values[1])
            }
            (3, _) => {
                let from = if sort == Integral { Number } else { sort };
                format!("{} ({})", self.word(sort.casts()), self.operand(from, depth))
            }
            (4 | 5, _) => self.assignment(sort, depth),
            (6 | 7, Integral) => format!("{} {}", self.word("- + ~"), self.operand(sort, depth)),
            (6, Number) => format!("{} {}", self.word("- +"), self.operand(sort, depth)),
            (6, Boolean) => format!("!{}", self.operand(sort, depth)),
            (_, Integral) => self.binary(sort, "+ - * / % << >> >>> & | ^", sort, depth),
            (_, Number) => self.binary(sort, "+ - * / %", sort, depth),
            (7..10, Boolean) => self.binary(Number, "< <= > >= == !=", Number, depth),
            (10, Boolean) => self.binary(Text, "== !=", Text, depth),
            (11, Boolean) => self.binary(Reference, "== !=", Reference, depth),
            (12, Boolean) => {
                let types = "Object String Integer Number Comparable CharSequence List int[] Enum";
                format!("({} instanceof {})", self.operand(Reference, depth), self.word(types))
            }
            (_, Boolean) => self.binary(sort, "&& || && || & | ^ == !=", sort, depth),
            (_, Text) => {
                let (other, is_first) = (self.any_sort(), self.0.bool());
                let (left, right) = if is_first { (sort, other) } else { (other, sort) };
                self.binary(left, "+", right, depth)
            }
        }
    }

    fn assignment(&mut self, sort: Sort, depth: u32) -> String {
        let target = self.word(sort.variables());
        let operators = match (sort, self.0.u8(..6)) {
            (Integral | Number, 0) => return format!("({}{target})", self.word("++ --")),
            (Integral | Number, 1) => return format!("{target}{}", self.word("++ --")),
            (Integral, _) => "= = += -= *= /= %= <<= >>= >>>= &= |= ^=",
            (Number, _) => "= += -= *= /= %=",
            (Boolean, _) => "= &= |= ^=",
            (Text, _) => "= +=",
            (Reference, _) => "=",
        };
        format!("({target} {} {})", self.word(operators), self.operand(sort, depth))
    }

    /// An expression, in a place that shows its value, its type or whether it is a constant.
    fn case(&mut self) -> String {
        let (sort, depth) = (self.any_sort(), self.0.u32(..4));
        let text = self.compound(sort, depth);
        match self.0.u8(..10) {
            0 | 1 => format!("Kinds.of({text})"),
            2 => format!("\"\" + ({text}) == \"\" + ({text})"),
            3 => format!("Kinds.of(NO ? ({text}) : {})", self.word("b c 1 'a' t null text")),
            4 if sort == Integral => {
                format!("new {}[] {{{text}}}", self.word("byte short char int Byte Character"))
            }
            _ => text,
        }
    }
}

#[test]
fn random_expressions_mean_what_they_mean_in_java() {
    let mut generator = Generator(Rng::with_seed(setting("JCALL_FUZZ_SEED").unwrap_or(1)));
    let batches = setting("JCALL_EXPRESSIONS").unwrap_or(BATCH).div_ceil(BATCH);
    let mut refused = 0;
    for _ in 0..batches {
        let cases: Vec<String> = (0..BATCH).map(|_| generator.case()).collect();
        let cases: Vec<&str> = cases.iter().map(String::as_str).collect();
        refused += refusals_in_agreement(&cases, &DECLARATIONS, STATE) as u64;
    }
    let count = batches * BATCH;
    println!("{count} expressions agree, of which {refused} are refused");
    assert!((count / 20..count / 2).contains(&refused), "{refused} of {count} are refused");
}
