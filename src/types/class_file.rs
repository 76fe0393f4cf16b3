//! What a class file says beyond the members' erased types (JVMS 4).
//!
//! Reflection will not do for this. It initializes the enums that an annotation names, misses a class
//! that is deprecated by Javadoc alone, fails for a whole class if one member names an absent one, and
//! cannot tell a constant from a field that is computed once.

use std::collections::HashMap;

use super::Modifiers;

#[derive(Debug)]
pub struct ClassFile {
    /// The binary name.
    pub name: String,
    pub modifiers: Modifiers,
    pub attributes: Attributes,
    /// By name and descriptor.
    pub members: HashMap<(String, String), Attributes>,
}

/// Those of a class, field or method.
#[derive(Debug, Default)]
pub struct Attributes {
    pub is_deprecated: bool,
    /// The generic signature.
    pub signature: Option<String>,
    /// The value of a field that is a constant (JLS 4.12.4).
    pub constant: Option<ConstantValue>,
    /// The binary names in a `throws` clause.
    pub exceptions: Vec<String>,
    /// As `javac -parameters` records them.
    pub parameter_names: Vec<String>,
    /// The variables that `javac -g` records as living from the first instruction on, by slot.
    pub first_variables: HashMap<usize, String>,
    /// Each nested class that the file mentions.
    pub nested: Vec<Nested>,
}

#[derive(Debug)]
pub enum ConstantValue {
    Bits(i64),
    /// In modified UTF-8, since it may hold half of a surrogate pair.
    Text(Vec<u8>),
}

#[derive(Debug)]
pub struct Nested {
    pub name: String,
    /// A local or anonymous class is a member of none.
    pub member_of: Option<String>,
    pub modifiers: Modifiers,
}

#[derive(Clone, Copy)]
enum Constant<'a> {
    Text(&'a [u8]),
    Class(usize),
    String(usize),
    Bits(i64),
    Other,
}

struct Reader<'a, 'p> {
    rest: &'a [u8],
    pool: &'p [Constant<'a>],
}

impl ClassFile {
    /// `None` if it is malformed.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let mut reader = Reader { rest: bytes.strip_prefix(b"\xCA\xFE\xBA\xBE")?, pool: &[] };
        reader.bytes(4)?;
        let pool = reader.constant_pool()?;
        let mut reader = Reader { rest: reader.rest, pool: &pool };
        let (modifiers, name) = (reader.modifiers()?, reader.class()??);
        reader.bytes(2)?;
        reader.each(|interfaces| interfaces.bytes(2))?;
        let mut members = HashMap::new();
        for _fields_then_methods in 0..2 {
            members.extend(reader.each(|member| {
                member.modifiers()?;
                Some(((member.text()?, member.text()?), member.attributes()?))
            })?);
        }
        Some(Self { name, modifiers, attributes: reader.attributes()?, members })
    }

    pub fn is_top_level(&self) -> bool {
        self.attributes.nested.iter().all(|nested| nested.name != self.name)
    }
}

impl<'a> Reader<'a, '_> {
    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn number(&mut self, width: usize) -> Option<usize> {
        self.bits(width)?.try_into().ok()
    }

    fn bits(&mut self, width: usize) -> Option<i64> {
        Some(self.bytes(width)?.iter().fold(0, |bits, &byte| bits << 8 | i64::from(byte)))
    }

    fn counted_bytes(&mut self, width: usize) -> Option<&'a [u8]> {
        self.number(width).and_then(|count| self.bytes(count))
    }

    fn each<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number(2)?).map(|_| item(self)).collect()
    }

    fn modifiers(&mut self) -> Option<Modifiers> {
        Some(Modifiers::from_bits(self.number(2)? as i32))
    }

    fn constant_pool(&mut self) -> Option<Vec<Constant<'a>>> {
        let (count, mut pool) = (self.number(2)?, vec![Constant::Other]);
        while pool.len() < count {
            let constant = match self.number(1)? {
                1 => Constant::Text(self.counted_bytes(2)?),
                7 => Constant::Class(self.number(2)?),
                8 => Constant::String(self.number(2)?),
                3 | 4 => Constant::Bits(self.bits(4)?),
                // A long or a double takes two places.
                5 | 6 => {
                    pool.push(Constant::Bits(self.bits(8)?));
                    Constant::Other
                }
                16 | 19 | 20 => self.bytes(2).map(|_| Constant::Other)?,
                15 => self.bytes(3).map(|_| Constant::Other)?,
                9..=12 | 17 | 18 => self.bytes(4).map(|_| Constant::Other)?,
                _ => return None,
            };
            pool.push(constant);
        }
        Some(pool)
    }

    /// Empty for the index 0, which stands for no text.
    fn text_at(&self, index: usize) -> Option<String> {
        Some(match self.pool.get(index)? {
            Constant::Text(bytes) => simd_cesu8::mutf8::decode_lossy(bytes).into(),
            _ => String::new(),
        })
    }

    fn text(&mut self) -> Option<String> {
        self.number(2).and_then(|index| self.text_at(index))
    }

    /// A binary name, or `Some(None)` for the index 0.
    fn class(&mut self) -> Option<Option<String>> {
        Some(match *self.pool.get(self.number(2)?)? {
            Constant::Class(name) => Some(self.text_at(name)?.replace('/', ".")),
            _ => None,
        })
    }

    fn constant_value(&mut self) -> Option<ConstantValue> {
        match *self.pool.get(self.number(2)?)? {
            Constant::Bits(bits) => Some(ConstantValue::Bits(bits)),
            Constant::String(index) => match self.pool.get(index)? {
                Constant::Text(bytes) => Some(ConstantValue::Text(bytes.to_vec())),
                _ => None,
            },
            _ => None,
        }
    }

    /// Each attribute's name, and a reader of its content.
    fn attribute_list(&mut self) -> Option<Vec<(String, Self)>> {
        self.each(|list| Some((list.text()?, Self { rest: list.counted_bytes(4)?, ..*list })))
    }

    fn attributes(&mut self) -> Option<Attributes> {
        let mut found = Attributes::default();
        for (name, mut content) in self.attribute_list()? {
            match &*name {
                "Deprecated" => found.is_deprecated = true,
                "Signature" => found.signature = Some(content.text()?),
                "ConstantValue" => found.constant = content.constant_value(),
                "Exceptions" => found.exceptions = content.each(|list| list.class()?)?,
                "Code" => found.first_variables = content.first_variables()?,
                "MethodParameters" => {
                    for _ in 0..content.number(1)? {
                        found.parameter_names.push(content.text()?);
                        content.modifiers()?;
                    }
                }
                "InnerClasses" => {
                    found.nested = content.each(|list| {
                        let (name, member_of, _) = (list.class()??, list.class()?, list.text()?);
                        Some(Nested { name, member_of, modifiers: list.modifiers()? })
                    })?;
                }
                _ => {}
            }
        }
        Some(found)
    }

    fn first_variables(&mut self) -> Option<HashMap<usize, String>> {
        self.bytes(4)?;
        self.counted_bytes(4)?;
        self.each(|handlers| handlers.bytes(8))?;
        let mut variables = HashMap::new();
        for (_, mut table) in
            self.attribute_list()?.into_iter().filter(|(name, _)| name == "LocalVariableTable")
        {
            table.each(|row| {
                let (start, _, name, _) =
                    (row.number(2)?, row.bytes(2)?, row.text()?, row.bytes(2)?);
                let slot = row.number(2)?;
                variables.extend((start == 0).then_some((slot, name)));
                Some(())
            })?;
        }
        Some(variables)
    }
}
