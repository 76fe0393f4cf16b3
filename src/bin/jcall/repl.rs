//! `jcall repl`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use jcall::script::{Script, Session, SyntaxError};
use jcall::{Error, Jvm, Result};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use crate::complete::Completion;
use crate::options::Options;
use crate::output::Output;
use crate::run::Input;
use crate::{classes, run};

const HISTORY_ENTRIES: usize = 1000;

/// What jshell imports as it starts. From Java 25 on, it has all of the module `java.base`.
const PACKAGES: [&str; 10] = [
    "java.io",
    "java.math",
    "java.net",
    "java.nio.file",
    "java.util",
    "java.util.concurrent",
    "java.util.function",
    "java.util.prefs",
    "java.util.regex",
    "java.util.stream",
];

const HELP: &str = r#"Type Java expressions, declarations, assignments and imports:

  var words = new ArrayList<String>()
  words.add("pear")
  words.get(0).length() * 2
  import java.time.*

The ; is optional. A line with an open bracket, or an operator at its end, goes on in the next.
There are no lambdas, loops or declarations of classes; jshell has those.

  Tab             completes a variable, class, method or field
  Up, Ctrl-R      go back in the history, or search it
  Ctrl-C          drops what you have typed
  Ctrl-D, exit    end the session

These packages need no import:"#;

pub fn repl(session: Session, options: &Options, output: &mut Output) -> Result<()> {
    let jvm = Jvm::shared()?;
    let mut packages = PACKAGES.map(String::from).to_vec();
    let mut rows = Vec::from_iter(PACKAGES.chunks(5).map(|row| row.join(" ")));
    if jvm.version()? >= 25 {
        packages.extend(classes::base_packages(&jvm)?);
        rows.push("and the rest of the module java.base".into());
    }
    let mut session = packages.iter().fold(session, |session, name| session.default_package(name));
    // As a variable, it also works through a pipe, completes, and gives way to the user's own.
    session.bind("help", format!("{HELP}\n  {}", rows.join("\n  ")))?;
    if !std::io::stdin().is_terminal() {
        return run::statements(
            &mut session,
            Input::open(Path::new("-"), output)?,
            options,
            output,
        );
    }
    let history = history_file();
    let mut editor =
        new_editor(Behavior::Stdio, Completion::new(&jvm, session), history.as_deref())?;
    let mut terminals = are_terminals();
    eprintln!(
        "jcall {} on Java {}. Type help for help; Tab completes; Ctrl-D ends.",
        env!("CARGO_PKG_VERSION"),
        jvm.version()?
    );
    loop {
        let text = match read_entry(&mut editor, options) {
            Ok(text) if matches!(text.trim(), "exit" | "/exit") => return Ok(()),
            Ok(text) if text.trim() == "/help" => "help".into(),
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(Error::other(error)),
        };
        // Saved first, since the statement may be `System.exit`.
        if let (Ok(true), Some(file)) = (editor.add_history_entry(&text), &history) {
            let _ = editor.append_history(file);
        }
        if let Some(completion) = editor.helper_mut() {
            run::statements(&mut completion.session, Input::texts(&[text]), options, output)?;
        }
        // If the statement closed `System.in` or `System.out`, the terminal is opened anew.
        if terminals != are_terminals()
            && let Some(completion) = editor.helper_mut()
        {
            terminals = are_terminals();
            let session = std::mem::replace(&mut completion.session, Session::new(&jvm));
            let completion = Completion::new(&jvm, session);
            editor = new_editor(Behavior::PreferTerm, completion, history.as_deref())?;
        }
    }
}

fn are_terminals() -> [bool; 2] {
    [std::io::stdin().is_terminal(), std::io::stdout().is_terminal()]
}

fn new_editor(
    behavior: Behavior,
    completion: Completion,
    history: Option<&Path>,
) -> Result<Editor<Completion, FileHistory>> {
    let config = Config::builder().max_history_size(HISTORY_ENTRIES).map_err(Error::other)?;
    let config = config.completion_type(CompletionType::List).behavior(behavior).build();
    let mut editor = Editor::with_config(config).map_err(Error::other)?;
    editor.set_helper(Some(completion));
    // History is a convenience: a first run has none, and a home folder may be read-only.
    let _ = history.map(|file| editor.load_history(file));
    Ok(editor)
}

/// Reads lines until their last statement is complete, or is wrong whatever may follow.
fn read_entry(
    editor: &mut Editor<Completion, FileHistory>,
    options: &Options,
) -> rustyline::Result<String> {
    let is_incomplete = |error: Error| error.downcast_ref().is_some_and(SyntaxError::is_incomplete);
    let mut text = editor.readline("jcall> ")?;
    while !options.each_line && Script::parse(&text).is_err_and(is_incomplete) {
        text = format!("{text}\n{}", editor.readline("  ...> ")?);
    }
    Ok(text)
}

fn history_file() -> Option<PathBuf> {
    let variable =
        |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let state = variable("XDG_STATE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let folder = state.or_else(|| Some(variable("HOME")?.join(".local/state")))?.join("jcall");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}
