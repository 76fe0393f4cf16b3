//! What a class file says beyond the members' erased types (JVMS 4).
//!
//! Reflection will not do for this. It initializes the enums that an annotation names, misses a class
//! that is deprecated by Javadoc alone, fails for a whole class if one member names an absent one, and
//! cannot tell a constant from a field that is computed once.

use std::collections::HashMap;

use super::Modifiers;
use super::generic::MAX_GENERIC_DEPTH;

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
    /// Where an annotation called `Nullable` or `CheckForNull` stands in a result's or a field's type.
    /// Each is a path from the whole type: `[` to a component, `*` to a wildcard's bound, and `0;` to the
    /// first type argument. A class's paths start with the number of a supertype: `0;` is its superclass.
    pub nullable: Vec<String>,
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
        let (mut found, mut is_nullable) = (Attributes::default(), false);
        for (name, mut content) in self.attribute_list()? {
            match &*name {
                "Deprecated" => found.is_deprecated = true,
                "Signature" => found.signature = Some(content.text()?),
                "ConstantValue" => found.constant = content.constant_value(),
                "Exceptions" => found.exceptions = content.each(|list| list.class()?)?,
                "Code" => found.first_variables = content.first_variables()?,
                // The JVM does not check annotations, so a malformed one does not spoil the class.
                "RuntimeVisibleAnnotations" | "RuntimeInvisibleAnnotations" => {
                    let all = content.each(|list| list.annotation(0)).unwrap_or_default();
                    is_nullable |= all.contains(&true);
                }
                "RuntimeVisibleTypeAnnotations" | "RuntimeInvisibleTypeAnnotations" => {
                    let all = content.each(Self::nullable_path).unwrap_or_default();
                    found.nullable.extend(all.into_iter().flatten());
                }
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
        if is_nullable {
            // javac also puts an annotation that is of both kinds on an array's elements.
            found.nullable.retain(|path| !path.bytes().all(|step| step == b'['));
            found.nullable.push(String::new());
        }
        Some(found)
    }

    /// Whether the annotation says that a value may be null.
    fn annotation(&mut self, depth: usize) -> Option<bool> {
        let descriptor = self.text()?;
        self.each(|pairs| pairs.bytes(2).and_then(|_| pairs.skip_value(depth)))?;
        let name = descriptor.strip_prefix('L')?.rsplit(['/', '$']).next()?;
        Some(matches!(name, "Nullable;" | "CheckForNull;"))
    }

    fn skip_value(&mut self, depth: usize) -> Option<()> {
        match self.bytes(1).filter(|_| depth < MAX_GENERIC_DEPTH)? {
            b"e" => self.bytes(4).map(drop),
            b"@" => self.annotation(depth + 1).map(drop),
            b"[" => self.each(|values| values.skip_value(depth + 1)).map(drop),
            _ => self.bytes(2).map(drop),
        }
    }

    /// Reads a type annotation (JVMS 4.7.20), and gives its path if it belongs in `nullable`.
    fn nullable_path(&mut self) -> Option<Option<String>> {
        let start = match self.number(1)? {
            0x13 | 0x14 => Some(String::new()),
            // The superclass is number 65535.
            0x10 => Some(format!("{};", (self.number(2)? + 1) % (1 << 16))),
            0x15 => None,
            0x00 | 0x01 | 0x16 => self.bytes(1).map(|_| None)?,
            _ => self.bytes(2).map(|_| None)?,
        };
        let (path, is_nullable) = (self.counted_path()?, self.annotation(0)?);
        Some(start.filter(|_| is_nullable).map(|start| start + &path))
    }

    fn counted_path(&mut self) -> Option<String> {
        let steps = (0..self.number(1)?).map(|_| {
            Some(match *self.bytes(2)? {
                [0, _] => "[".into(),
                [2, _] => "*".into(),
                [3, index] => format!("{index};"),
                // A step from an outer class to its inner one stays at the same type.
                _ => String::new(),
            })
        });
        steps.collect()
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
