//! `jcall resolve`.

use jcall::script::Session;
use jcall::{Error, ErrorKind, Resolution, Result};
use serde_json::json;

use crate::json::Record;
use crate::methods::Described;
use crate::options::Options;
use crate::output::{Answer, Output, Paint};
use crate::run::Input;

pub fn sites(
    session: &Session,
    options: &Options,
    input: Input,
    output: &mut Output,
) -> Result<()> {
    output.answer_each(input.lines(), |text| {
        let site = text.split("//").next().unwrap_or_default().trim();
        (!site.is_empty()).then(|| explain(session, options, site)).transpose()
    })
}

struct Explained {
    resolution: Resolution,
    chosen: Described,
}

fn explain(session: &Session, options: &Options, site: &str) -> Result<Explained> {
    let Some((class, member)) = site.split_once('#') else {
        return Err(Error::new(
            ErrorKind::Syntax,
            "a site is CLASS#name(TYPES), such as Math#max(int, long)",
        ));
    };
    let lookup = options.lookup(&session.class(class)?);
    let resolution = lookup.explain(&with_full_names(session, member)?)?;
    Ok(Explained { chosen: Described::of(resolution.method.clone())?, resolution })
}

/// `name(TYPES)` with each imported class written in full.
fn with_full_names(session: &Session, member: &str) -> Result<String> {
    const SEPARATORS: [char; 6] = ['(', ')', ',', '<', '>', '['];
    let (name, types) = member.split_at(member.find('(').unwrap_or(member.len()));
    let mut written = name.to_owned();
    // Anything longer is left for the lookup to refuse.
    let mut pieces = types.split_inclusive(SEPARATORS);
    for piece in pieces.by_ref().take(4096) {
        let ty = piece.trim_end_matches(SEPARATORS);
        match (ty.trim() != "null").then(|| session.class(ty)) {
            Some(Ok(class)) => written.extend([class.name(), &piece[ty.len()..]]),
            Some(Err(error)) if error.kind() == ErrorKind::Ambiguous => return Err(error),
            _ => written += piece,
        }
    }
    Ok(written + &pieces.collect::<String>())
}

impl Answer for Explained {
    fn text(self, paint: Paint) -> String {
        let Resolution { phase, rivals, .. } = &self.resolution;
        let names: Vec<String> = rivals.iter().map(|rival| format!("{:#}", rival.method)).collect();
        let width = names.iter().map(|name| name.chars().count()).max().unwrap_or_default();
        let rows = names
            .iter()
            .zip(rivals)
            .map(|(name, rival)| format!("  {name:width$}  {}\n", rival.reason));
        let heading = if rivals.is_empty() { "" } else { ", over" };
        format!(
            "{}chosen in {phase}{heading}\n{}",
            self.chosen.text(paint),
            rows.collect::<String>()
        )
    }

    fn json(self, record: Record) -> Record {
        let Resolution { phase, rivals, .. } = &self.resolution;
        let rivals = rivals
            .iter()
            .map(|rival| json!({"signature": rival.method.to_string(), "reason": rival.reason}));
        self.chosen
            .json(record)
            .with("phase", format!("{phase:?}").to_lowercase())
            .with("rivals", rivals.collect::<Vec<_>>())
    }
}
