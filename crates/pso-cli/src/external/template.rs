//! A command with `{name}` in it.
//!
//! The values never become a part of the shell's line. They are its arguments, and the line refers to them.

use pso_core::Variables;

pub(super) struct Template<'a> {
    variables: &'a Variables,
    /// Each piece of the command, with the coordinate that follows it.
    pieces: Vec<(&'a str, usize)>,
    end: &'a str,
}

impl<'a> Template<'a> {
    /// `None` if it names no variable. `${name}` is the shell's own.
    pub(super) fn new(command: &'a str, variables: &'a Variables) -> Option<Self> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (at, _) in command.match_indices('{').filter(|&(at, _)| !command[..at].ends_with('$')) {
            let Some((name, _)) = command[at + 1..].split_once('}') else { break };
            if let Some(d) = variables.iter().position(|variable| variable.name() == name) {
                pieces.push((&command[start..at], d));
                start = at + name.len() + 2;
            }
        }
        (!pieces.is_empty()).then(|| Self { variables, pieces, end: &command[start..] })
    }

    pub(super) fn unused(&self) -> Option<&'a str> {
        let mut names = self.variables.iter().enumerate();
        names
            .find(|(d, _)| self.pieces.iter().all(|piece| piece.1 != *d))
            .map(|(_, variable)| variable.name())
    }

    /// Each value is one word, inside the user's quotes or not.
    #[cfg(unix)]
    pub(super) fn line(&self, _: &[String]) -> String {
        let (mut line, mut quote, mut is_escaped) = (String::new(), None, false);
        for &(piece, d) in &self.pieces {
            for character in piece.chars() {
                match (character, quote) {
                    _ if std::mem::take(&mut is_escaped) => {}
                    ('\\', None | Some('"')) => is_escaped = true,
                    ('\'' | '"', None) => quote = Some(character),
                    _ if quote == Some(character) => quote = None,
                    _ => {}
                }
            }
            let [before, after] = match quote {
                None => ["\"", "\""],
                Some('"') => ["", ""],
                Some(_) => ["'\"", "\"'"],
            };
            line += &format!("{piece}{before}${{pso_{d}}}{after}");
        }
        // A function of the shell has arguments of its own, so they get names first.
        let names: String =
            (0..self.variables.iter().len()).map(|d| format!("pso_{d}=${{{}}}; ", d + 1)).collect();
        names + &line + self.end
    }

    /// `Protocol::check` has refused the words that cmd would not leave alone in quotes.
    #[cfg(windows)]
    pub(super) fn line(&self, words: &[String]) -> String {
        self.pieces.iter().map(|&(piece, d)| format!("{piece}\"{}\"", words[d])).collect::<String>()
            + self.end
    }
}
