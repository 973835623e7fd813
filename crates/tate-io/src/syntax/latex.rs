//! The tokens that begin with a backslash.

use super::lexer::{Lexer, Symbol};
use super::spelling::greek_letter;

impl Lexer<'_> {
    /// Reads a command after its backslash; `None` for one that only sizes or spaces.
    pub(super) fn command(&mut self) -> Option<Symbol> {
        let word = self.skip_while(|c| c.is_ascii_alphabetic());
        Some(match word {
            "" => return self.escape(),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" | "displaystyle" => return None,
            "cdot" | "times" | "ast" => Symbol::Times,
            "div" => Symbol::Slash,
            "frac" | "dfrac" | "tfrac" => Symbol::Fraction,
            "sqrt" => Symbol::Radical,
            "langle" => Symbol::Open('<'),
            "rangle" => Symbol::Close('<'),
            "ldots" | "dots" | "cdots" => self.digits(),
            "log" | "ln" | "exp" => Symbol::Name,
            "mathit" | "mathrm" | "mathcal" | "text" | "operatorname" => self.styled_name(),
            "Bold" | "mathbb" | "mathbf" | "QQ" | "ZZ" => self.ring(),
            _ if greek(word).is_some() && self.rest().starts_with('_') => self.name(),
            _ if greek(word).is_some() => Symbol::Name,
            _ => Symbol::Unknown,
        })
    }

    fn escape(&mut self) -> Option<Symbol> {
        let spacing = [",", ";", ":", "!", " ", "\\", "(", ")", "[", "]"];
        if spacing.iter().any(|space| self.skip(space)) {
            None
        } else if self.skip("{") {
            Some(Symbol::Open('{'))
        } else if self.skip("}") {
            Some(Symbol::Close('{'))
        } else {
            Some(Symbol::Unknown)
        }
    }

    /// The `{name}` of `\mathit{name}`, and an index after it.
    fn styled_name(&mut self) -> Symbol {
        if !self.skip("{") || !self.rest().starts_with(char::is_alphabetic) {
            return Symbol::Unknown;
        }
        self.name();
        while self.skip("\\_") {
            self.name();
        }
        match self.skip("}") {
            true if self.rest().starts_with('_') => self.name(),
            true => Symbol::Name,
            false => Symbol::Unknown,
        }
    }

    /// The rest of `\Bold{Q}_{2}\{x,y\}^{\circ}_{(1,-2)}`.
    fn ring(&mut self) -> Symbol {
        let found = self.skip_past("\\circ");
        self.skip("}");
        if found && (!self.skip("_{") || self.skip_past("}")) {
            Symbol::Ring
        } else {
            Symbol::Unknown
        }
    }
}

fn greek(command: &str) -> Option<char> {
    greek_letter(command.strip_prefix("var").unwrap_or(command))
}

/// The name that a token spells, without markup: `\alpha_{1}` is `α_1`, and `x[1]` is `x_1`.
pub(super) fn unmarked(token: &str) -> String {
    let mut name = String::new();
    let mut rest = token;
    if let Some(command) = token.strip_prefix('\\') {
        rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let word = &command[..command.len() - rest.len()];
        match greek(word) {
            Some(letter) => name.push(letter),
            None if rest.is_empty() => name.push_str(word),
            None => {}
        }
    }
    name.extend(rest.chars().filter_map(|c| match c {
        '{' | '}' | ']' | '\\' => None,
        '[' | ',' => Some('_'),
        _ => Some(c),
    }));
    name
}

/// The log-radii in the name of a ring, which has none when they are zero.
pub(super) fn radii_of_ring(token: &str) -> &str {
    let index = token.rsplit("\\circ").next().unwrap_or_default();
    index.trim_matches(['_', '{', '}', '(', ')'])
}
