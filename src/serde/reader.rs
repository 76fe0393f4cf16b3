//! The tokens that Walker.java writes for an object and all that is in it.

use std::borrow::Cow;

use super::model;
use crate::convert::FromJava;
use crate::convert::chunk::{Chunk, Token, malformed};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::handle::Object;
use crate::vm::shared::Request::STRUCT;
use crate::vm::shared::Tag::{
    END, FIELDS, MAP, MISFIT, NULL, PENDING, SEQUENCE, TEXT, THROWN, TIME, VARIANT,
};
use crate::vm::shared::Walker::COLUMNS_BITS;
use crate::vm::{Env, Operand, Outcome, Runtime, Text, helper};

/// The bits of a token whose object Java holds, at the end of a chunk.
const HELD: i64 = -1;
/// In the number of a name, the index of its struct stands above that of its field.
const FIELD_BITS: u32 = 16;

pub(super) type Names = &'static [&'static str];

/// Closes the streams that are half read when it drops.
#[derive(Debug, Default)]
pub(super) struct Reader {
    /// The object to be read, until the walk starts.
    root: Option<Object>,
    /// `None` if it has no more to say, or has failed.
    walker: Option<Object>,
    chunk: Chunk,
    /// The chunk's characters, with a question mark for each that is not ASCII.
    narrowed: String,
    is_ascii: bool,
    /// How many sequences and maps have been opened and not ended.
    level: usize,
    /// The fields of each struct that has been asked for. Java names one by its two indexes.
    structs: Vec<Names>,
    /// What [`Self::ask`] gave last.
    pub answer: Option<Token>,
}

impl Reader {
    /// A reader of `outcome`, and the token that stands for that.
    pub fn new(env: &Env, outcome: Outcome<'_>) -> Result<(Self, Token)> {
        let mut reader = Self::default();
        let (scalar, object) = match outcome.into_jni_form(env)? {
            Outcome::Object(object) => (env.unboxed(&object)?, Some(object)),
            Outcome::Scalar(value) => (Some(value), None),
            _ => (None, None),
        };
        let token = match (scalar, object) {
            (Some(value), _) => Token { tag: value.kind() as u8, bits: value.bits() },
            (_, Some(object)) => {
                let is_text = object.is_instance_of(env, &Runtime::ready()?.string);
                reader.root = Some(Object::from_local(object)?);
                Token { tag: if is_text { TEXT } else { PENDING }, bits: HELD }
            }
            _ => Token { tag: NULL, bits: 0 },
        };
        Ok((reader, token))
    }

    /// Whether Java has yet to see the object, which may then be an `Optional`.
    pub fn is_unstarted(&self) -> bool {
        self.root.is_some()
    }

    #[inline(always)]
    pub fn level(&self) -> usize {
        self.level
    }

    /// The next token in the sequence or map at `level`. What a visitor has left of the last is skipped.
    #[inline(always)]
    pub fn next(&mut self, level: usize) -> Result<Token> {
        if self.level > level {
            self.leave(level)?;
        }
        let token = match self.chunk.next() {
            Some(token) => token,
            None => self.fetch()?,
        };
        if token.tag < SEQUENCE {
            return Ok(token);
        }
        self.count(token);
        if let THROWN | MISFIT = token.tag { Err(self.failure(token)) } else { Ok(token) }
    }

    #[inline(always)]
    fn count(&mut self, token: Token) {
        let opens = matches!(token.tag, SEQUENCE | MAP | VARIANT | TIME | FIELDS);
        self.level =
            (self.level + usize::from(opens)).saturating_sub(usize::from(token.tag == END));
    }

    /// Tells Java what is wanted of the pending object, and gives its first token. If the request
    /// `is_lasting`, Java answers it unasked for each later object at the same position.
    #[cold]
    pub fn ask(&mut self, request: i32, fields: Names, is_lasting: bool) -> Result<Token> {
        let env = Env::current()?;
        model::connect(&env)?;
        let known = self.structs.iter().position(|names| *names == fields);
        let first = known.unwrap_or_else(|| {
            self.structs.push(fields);
            self.structs.len() - 1
        }) << FIELD_BITS;
        let (root, names) = (self.root.take(), fields.join("\0"));
        let subject = root.as_ref().or(self.walker.as_ref()).ok_or_else(malformed)?;
        let operands = [
            Operand::Instance(&subject.0),
            Operand::Scalar(request.into()),
            if request < STRUCT { Operand::Null(None) } else { Operand::Text(&names) },
            Operand::Scalar((first as i32).into()),
            Operand::Scalar(is_lasting.into()),
        ];
        let parts = helper!(Walker::answer).call_static(&env, operands);
        self.load(&env, parts)?;
        self.answer = Some(self.next(self.level)?);
        self.answer.ok_or_else(malformed)
    }

    #[inline(never)]
    fn fetch(&mut self) -> Result<Token> {
        let env = Env::current()?;
        loop {
            let parts = helper!(Walker::nextChunk).call(&env, &self.walker()?.0, []);
            self.load(&env, parts)?;
            if let Some(token) = self.chunk.next() {
                return Ok(token);
            }
        }
    }

    fn load(&mut self, env: &Env, parts: Result<Outcome<'_>>) -> Result<()> {
        match parts.and_then(|parts| self.chunk.load(env, &*parts.expect_local()?)) {
            Ok(Some(walker)) if self.walker.is_none() => {
                self.walker = Some(Object::from_local(walker)?)
            }
            Ok(Some(_)) => {}
            Ok(None) => self.walker = None,
            Err(error) => {
                // The walk has lost its place, so nothing more may be read.
                let _ = self.abandon(0);
                (self.walker, self.chunk) = (None, Chunk::default());
                return Err(error);
            }
        }
        let (chars, mut bytes) =
            (&self.chunk.chars, std::mem::take(&mut self.narrowed).into_bytes());
        self.is_ascii = chars.iter().fold(0, |all, unit| all | unit) < 0x80;
        bytes.clear();
        bytes.extend(chars.iter().map(|&unit| if unit < 0x80 { unit as u8 } else { b'?' }));
        self.narrowed = String::from_utf8(bytes).map_err(|_| malformed())?;
        Ok(())
    }

    fn walker(&self) -> Result<&Object> {
        self.walker
            .as_ref()
            .ok_or_else(|| error!(Conversion, "an earlier failure has ended the reading"))
    }

    /// Whether a failure has made it impossible to go on.
    pub fn is_broken(&self) -> bool {
        self.walker.is_none() && self.chunk.is_spent()
    }

    #[cold]
    fn leave(&mut self, level: usize) -> Result<()> {
        while self.level > level {
            match self.chunk.next() {
                Some(token) => self.count(token),
                None => return self.abandon(level),
            }
        }
        Ok(())
    }

    fn abandon(&mut self, level: usize) -> Result<()> {
        self.level = level;
        let Some(walker) = &self.walker else { return Ok(()) };
        let env = Env::current()?;
        let depth = Operand::Scalar((level as i32).into());
        helper!(Walker::abandon).call(&env, &walker.0, [depth]).map(drop)
    }

    #[cold]
    fn failure(&self, token: Token) -> Error {
        let failure = || match token.tag {
            MISFIT => Ok(Error::new(ErrorKind::Conversion, excerpt(&self.text(token)?))),
            _ => helper!(Walker::rethrow)
                .call(&Env::current()?, &self.walker()?.0, [])
                .map(|_| malformed()),
        };
        failure().unwrap_or_else(|error| error)
    }

    /// Converts the object at which the chunk has ended.
    #[cold]
    pub fn held<T: FromJava>(&self) -> Result<T> {
        let env = Env::current()?;
        let held = match &self.root {
            Some(root) => Outcome::Object(root.0.to_local(&env)?),
            None => helper!(Walker::held).call(&env, &self.walker()?.0, [])?,
        };
        T::from_outcome(&env, held)
    }

    #[inline(always)]
    pub fn text(&self, token: Token) -> Result<Cow<'_, str>> {
        match self.is_ascii && token.bits != HELD {
            true => self.narrowed.get(token.range()).map(Cow::Borrowed).ok_or_else(malformed),
            false => self.unusual_text(token),
        }
    }

    fn unusual_text(&self, token: Token) -> Result<Cow<'_, str>> {
        if token.bits == HELD {
            return self.held().map(Cow::Owned);
        }
        let narrowed = self.narrowed.get(token.range()).ok_or_else(malformed)?;
        match narrowed.contains('?') {
            true => Text::from_utf16(&self.chunk.chars[token.range()]).exact().map(Cow::Owned),
            false => Ok(Cow::Borrowed(narrowed)),
        }
    }

    pub fn bytes(&self, token: Token) -> Result<Vec<u8>> {
        if token.bits == HELD {
            return self.held();
        }
        let units = self.chunk.chars.get(token.range()).ok_or_else(malformed)?;
        Ok(units.iter().map(|&unit| unit as u8).collect())
    }

    #[inline(always)]
    pub fn name(&self, token: Token) -> Result<&'static str> {
        let field = self.fields(token).get(token.bits as usize & ((1 << FIELD_BITS) - 1));
        field.copied().ok_or_else(malformed)
    }

    /// All the fields of the struct that a name is from.
    #[inline(always)]
    pub fn fields(&self, name: Token) -> Names {
        self.structs.get(name.bits as usize >> FIELD_BITS).copied().unwrap_or_default()
    }

    /// For a token that opens a row of a `ResultSet`: its number, with the column at `index` or else all.
    #[cold]
    pub fn describe(&self, row: Token, index: Option<usize>) -> Option<String> {
        let (number, columns) = (row.bits >> COLUMNS_BITS, row.bits & ((1 << COLUMNS_BITS) - 1));
        let (env, walker) = (Env::current().ok()?, self.walker.as_ref().filter(|_| columns != 0)?);
        let operands = [columns as i32, index.map_or(-1, |index| index as i32)];
        let column = helper!(Walker::column).call(
            &env,
            &walker.0,
            operands.map(|it| Operand::Scalar(it.into())),
        );
        Some(format!("row {number}{}", excerpt(&column.ok()?.text(&env).ok()??)))
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        if self.level > 0 {
            // The error that ended the reading matters more than a failure to close.
            let _ = self.abandon(0);
        }
    }
}
