//! Remembers the rules of each path, for the length of a document.

use std::rc::Rc;
use std::sync::Arc;

use super::table::Table;
use crate::digester::xml::Element;
use crate::error::Result;

/// Paths past this many are matched afresh each time.
const MAX_NODES: usize = 20_000;

/// The paths seen so far as a tree, so that a familiar element needs no matching. The document
/// chooses the keys, so they are searched and not hashed.
pub struct Paths<R> {
    /// The children of each node, sorted by the ids of their names.
    nodes: Vec<Vec<Child<R>>>,
    /// Each table that is reused, and the root of its tree.
    tables: Vec<(Arc<Table<R>>, usize)>,
    /// The document's table, and then those of the open plugins. The last is in force.
    mounts: Vec<Mount<R>>,
}

/// An element's place in the tree, if it has one.
pub type PathNode = Option<usize>;

struct Child<R> {
    name: u16,
    node: usize,
    rules: Rc<[R]>,
}

struct Mount<R> {
    table: Arc<Table<R>>,
    /// The table's patterns see the path from this offset on.
    offset: usize,
    /// Whether the tree has this table's answers. It has not if the table serves only once, or has changed.
    is_remembered: bool,
}

impl<R: Clone> Paths<R> {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), tables: Vec::new(), mounts: Vec::new() }
    }

    /// Puts `table` in force below the element at `path`, and returns that element's new node.
    pub fn mount(&mut self, table: Arc<Table<R>>, path: &str, is_reused: bool) -> PathNode {
        let offset = if path.is_empty() { 0 } else { path.len() + 1 };
        self.mounts.push(Mount { table: table.clone(), offset, is_remembered: is_reused });
        if !is_reused {
            return None;
        }
        let known = self.tables.iter().find(|(known, _)| Arc::ptr_eq(known, &table));
        let root = known.map(|&(_, root)| root).unwrap_or_else(|| {
            self.tables.push((table.clone(), self.nodes.len()));
            self.nodes.push(Vec::new());
            self.nodes.len() - 1
        });
        Some(root)
    }

    /// Ends the last `count` mounts.
    #[inline]
    pub fn unmount(&mut self, count: usize) {
        self.mounts.truncate(self.mounts.len() - count);
    }

    /// The table in force, to add to for as long as it is mounted, and the start of `path` that its
    /// patterns are relative to.
    pub fn table_mut<'p>(&mut self, path: &'p str) -> Option<(&mut Table<R>, &'p str)> {
        let mount = self.mounts.last_mut()?;
        mount.is_remembered = false;
        Some((Arc::make_mut(&mut mount.table), &path[..mount.offset.saturating_sub(1)]))
    }

    /// The rules of the document's table as it is now, and of each other that was reused.
    pub fn all_rules(&self) -> impl Iterator<Item = &R> {
        let own = self.mounts.first().map(|mount| &mount.table);
        let others = self.tables.iter().skip(1).map(|(table, _)| table);
        own.into_iter().chain(others).flat_map(|table| table.rules())
    }

    /// The rules and the node of `element`, whose full path is `path`.
    #[inline]
    pub fn find(
        &mut self,
        parent: PathNode,
        element: &Element,
        path: &str,
    ) -> Result<(Rc<[R]>, PathNode)> {
        let Some(mount) = self.mounts.last() else { return Ok((Rc::default(), None)) };
        let matching = || mount.table.matching(&path[mount.offset..], element.namespace());
        let Some((parent, name)) = parent.zip(element.name.id).filter(|_| mount.is_remembered)
        else {
            return Ok((matching()?, None));
        };
        let (node, children) = (self.nodes.len(), &mut self.nodes[parent]);
        match children.binary_search_by_key(&name, |child| child.name) {
            Ok(at) => Ok((children[at].rules.clone(), Some(children[at].node))),
            Err(_) if node >= MAX_NODES => Ok((matching()?, None)),
            Err(at) => {
                let rules = matching()?;
                children.insert(at, Child { name, node, rules: rules.clone() });
                self.nodes.push(Vec::new());
                Ok((rules, Some(node)))
            }
        }
    }
}
