//! yacc and Bison files: the rules, the tokens and the precedence, without the code.

mod token;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use super::diagnostic::cite;
use super::draft::Draft;
use super::lexical::lines_if_any;
use super::misspelling::Misspellings;
use super::{Mark, Span};
use crate::grammar::{
    Associativity, PrecedenceLevel, Rule, RuleCopy, Symbol, Terminal, TokenDefinition, Variable,
};
use token::{Kind, Token};

/// Whether the text has a `%%` line with a rule after it, or actions that set `$$`.
pub fn is_likely(text: &str) -> bool {
    let lines = |clue| lines_if_any(text, clue).map(str::trim).filter(|line| !line.starts_with('#'));
    let is_separator = |line: &str| {
        line.strip_prefix("%%").is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with('/'))
    };
    let has_colon = |line: &str| line.contains(':') && !line.contains("::=") && !line.contains("':'");
    lines("%%").skip_while(|line| !is_separator(line)).any(has_colon)
        || (lines("$$").any(|line| line.contains("{ $$") || line.contains("{$$"))
            && lines(":").any(has_colon))
}

pub fn read(text: &str, draft: &mut Draft) {
    draft.summary = "yacc".to_owned();
    let tokens = token::tokens(text, draft);
    let first_rule = || (0..tokens.len()).find(|&at| starts_rule(&tokens[at..])).unwrap_or(0);
    let (declarations, rules) = tokens
        .split_at(tokens.iter().position(|token| token.kind == Kind::Separator).unwrap_or_else(first_rule));
    let heads = || (0..rules.len()).filter(|&at| starts_rule(&rules[at..])).map(|at| &*rules[at].text);
    let mut reader = Reader {
        variables: heads().collect(),
        misspellings: Misspellings::new(heads()),
        aliases: IndexMap::new(),
        characters: tokens
            .iter()
            .filter(|token| token.kind == Kind::Character)
            .map(|token| &*token.text)
            .collect(),
        actions: 0,
        rules: IndexSet::new(),
        has_default_precedence: true,
        draft,
    };
    // Bison allows declarations among the rules too, and an alias before its `%token`.
    let directives = || {
        tokens
            .chunk_by(|_, next| !matches!(next.kind, Kind::Directive | Kind::Separator) && !next.is_sign(";"))
    };
    let end = declarations.last().map_or(0, |last| last.span.end);
    let arguments = |directive: &'_ [Token<'_>]| {
        if directive[0].span.start < end {
            directive.iter().take_while(|token| token.span.end <= end).count()
        } else {
            directive.len()
        }
    };
    let directives = || {
        directives()
            .filter(|directive| directive[0].kind == Kind::Directive)
            .map(|directive| &directive[..arguments(directive)])
    };
    directives().for_each(|directive| reader.declare_tokens(directive));
    directives().for_each(|directive| reader.declare(directive));
    reader.rules(rules);
    reader.finish();
}

fn starts_rule(tokens: &[Token<'_>]) -> bool {
    match tokens {
        [name, colon, ..] if colon.is_sign(":") => name.kind == Kind::Name,
        [name, label, colon, ..] => {
            name.kind == Kind::Name && label.kind == Kind::Annotation && colon.is_sign(":")
        }
        _ => false,
    }
}

struct Reader<'a> {
    variables: FxHashSet<&'a str>,
    misspellings: Misspellings<'a>,
    /// The token that each string stands for.
    aliases: IndexMap<&'a str, &'a str>,
    characters: FxHashSet<&'a str>,
    /// How many mid-rule actions there were so far.
    actions: usize,
    /// In the order that the grammar will have.
    rules: IndexSet<Rule>,
    /// Whether a rule without `%prec` counts as its last terminal.
    has_default_precedence: bool,
    draft: &'a mut Draft,
}

impl<'a> Reader<'a> {
    fn declare_tokens(&mut self, directive: &'a [Token<'a>]) {
        if !matches!(
            &*directive[0].text,
            "token" | "term" | "left" | "right" | "nonassoc" | "precedence" | "binary"
        ) {
            return;
        }
        let mut name = None;
        for token in &directive[1..] {
            match token.kind {
                Kind::Name if self.variables.contains(&*token.text) => {
                    self.draft.error(
                        token.span.clone(),
                        format!("{} is declared as a token, but it has rules", cite(&token.text)),
                    );
                }
                Kind::Name | Kind::Character => {
                    self.draft.mark(token.span.clone(), Mark::Terminal);
                    self.draft.declared_terminals.insert(token.text.to_string());
                    name = Some(&*token.text);
                }
                Kind::String if directive[0].text == "token" => {
                    self.draft.mark(token.span.clone(), Mark::Terminal);
                    self.aliases.extend(name.take().map(|name| (&*token.text, name)));
                }
                _ => {}
            }
        }
    }

    fn declare(&mut self, directive: &'a [Token<'a>]) {
        let keyword = if directive[0].text == "binary" { "nonassoc" } else { &directive[0].text };
        let mut symbols = directive[1..].iter().filter(|token| token.is_symbol());
        if let Some(associativity) =
            Associativity::ALL.into_iter().find(|associativity| associativity.keyword() == keyword)
        {
            let terminals = symbols.filter_map(|token| self.symbol(token)?.terminal()).collect();
            self.draft.precedence.levels.push(PrecedenceLevel { associativity, terminals });
        } else if keyword == "start" {
            let Some(first) = symbols.next() else {
                self.draft.error(directive[0].span.clone(), "in %start, expected the name of a variable");
                return;
            };
            let start =
                self.draft.start.get_or_insert((first.text.to_string(), first.span.clone())).0.clone();
            if let Some(other) = std::iter::once(first).chain(symbols).find(|token| token.text != start) {
                self.draft.note(
                    other.span.clone(),
                    format!("the start is {}; for another, use --start", cite(&start)),
                );
            }
        } else if let "default-prec" | "no-default-prec" = keyword {
            self.has_default_precedence = keyword == "default-prec";
        } else if keyword == "nterm" {
            self.variables.extend(symbols.map(|token| &*token.text));
        }
    }

    fn rules(&mut self, mut tokens: &'a [Token<'a>]) {
        let mut left = None;
        while let Some(first) = tokens.first() {
            let ends =
                |at: usize| starts_rule(&tokens[at..]) || tokens[at].is_sign("|") || tokens[at].is_sign(";");
            let is_head = starts_rule(tokens);
            let opening =
                if is_head { tokens.iter().position(|token| token.is_sign(":")).unwrap_or(0) } else { 0 };
            let end = (opening + 1..tokens.len()).find(|&at| ends(at)).unwrap_or(tokens.len());
            let body = &tokens[opening + 1..end];
            if is_head {
                left = Some(self.draft.variable(&first.text, first.span.clone()));
                self.draft.start.get_or_insert_with(|| (first.text.to_string(), first.span.clone()));
            }
            self.draft.mark(tokens[opening].span.clone(), Mark::Punctuation);
            if let Some(left) = left.filter(|_| is_head || first.is_sign("|")) {
                self.alternative(left, body, tokens[opening].span.clone());
            } else if let Some(stray) =
                tokens[..end].iter().find(|token| token.kind != Kind::Separator && !token.is_sign(";"))
                && stray.kind != Kind::Directive
            {
                self.draft.error(stray.span.clone(), "expected a rule's name and `:`");
            }
            tokens = &tokens[end..];
        }
    }

    fn alternative(&mut self, left: Variable, body: &'a [Token<'a>], opening: Span) {
        let (mut right, mut precedence, mut actions) = (Vec::new(), None, Vec::new());
        let (mut pending_action, mut span): (Option<Span>, Option<Span>) = (None, None);
        let mut tokens = body.iter();
        while let Some(token) = tokens.next() {
            if (token.is_symbol() || token.kind == Kind::Code)
                && let Some(span) = pending_action.take()
            {
                // An action in the middle is an empty rule of its own, and can cause conflicts.
                self.actions += 1;
                let action = self.draft.vocabulary.variable(&format!("$@{}", self.actions));
                self.draft.vocabulary.mark_helper(action);
                right.push(Symbol::Variable(action));
                actions.push((action, span));
            }
            match (token.kind, &*token.text) {
                (Kind::Code, _) => pending_action = Some(token.span.clone()),
                _ if token.is_symbol() => {
                    right.extend(self.symbol(token));
                    span.get_or_insert(token.span.clone()).end = token.span.end;
                }
                (Kind::Directive, "prec") => {
                    let symbol = tokens.next().filter(|token| token.is_symbol());
                    precedence = symbol.and_then(|token| self.symbol(token)?.terminal());
                    if precedence.is_none() {
                        self.draft.error(token.span.clone(), "expected a terminal after `%prec`");
                    }
                }
                (Kind::Directive, "dprec" | "expect" | "expect-rr") => drop(tokens.next()),
                (Kind::Directive, "empty" | "merge") | (Kind::Annotation, _) => {}
                // What follows is a declaration, after a rule with no `;`.
                (Kind::Directive, _) => break,
                // Old yaccs put `=` before an action.
                (Kind::Sign, "=")
                    if tokens.as_slice().first().is_some_and(|next| next.kind == Kind::Code) => {}
                (_, text) => {
                    self.draft.error(
                        token.span.clone(),
                        format!("expected a symbol, an action, `|` or `;`, not {}", cite(text)),
                    );
                    break;
                }
            }
        }
        self.add(Rule { left, right }, precedence, span.unwrap_or(opening));
        for (left, span) in actions {
            self.add(Rule { left, right: Vec::new() }, None, span);
        }
    }

    fn add(&mut self, rule: Rule, mut precedence: Option<Terminal>, span: Span) {
        if !self.has_default_precedence && rule.right.iter().any(|symbol| symbol.terminal().is_some()) {
            // A terminal on no level says the same, and lasts when the grammar is printed.
            precedence.get_or_insert_with(|| self.draft.vocabulary.literal("NO_PRECEDENCE"));
        }
        if let (first, false) = self.rules.insert_full(rule.clone()) {
            self.draft.precedence.copies.push(RuleCopy {
                rule,
                number: first,
                place: self.rules.len(),
                precedence,
            });
            self.draft.note(
                span,
                "this rule stands twice; it is kept once, but yacc sees a conflict between the two",
            );
            return;
        }
        self.draft.precedence.overrides.extend(precedence.map(|terminal| (rule.clone(), terminal)));
        self.draft.rule(rule.left, rule.right, span);
    }

    fn symbol(&mut self, token: &'a Token<'a>) -> Option<Symbol> {
        let (mut name, span) = (&*token.text, token.span.clone());
        match token.kind {
            Kind::Name if self.variables.contains(name) => {
                return Some(Symbol::Variable(self.draft.variable(name, span)));
            }
            Kind::Name if self.characters.contains(name) => {
                self.draft.warning(
                    span.clone(),
                    format!("the token {} and the character '{name}' are read as one terminal", cite(name)),
                );
            }
            Kind::Name if name != "error" && !self.draft.declared_terminals.contains(name) => {
                self.misspellings.check(name, span.clone(), self.draft);
            }
            Kind::String => name = self.aliases.get(name).unwrap_or(&name),
            _ => {}
        }
        (!name.is_empty()).then(|| self.draft.literal(name, span))
    }

    /// A word may spell a token by its alias as well as by its name.
    fn finish(self) {
        for (&alias, &name) in &self.aliases {
            let is_free = self.draft.vocabulary.find_literal(alias).is_none() && !alias.trim().is_empty();
            if is_free && self.draft.vocabulary.find_literal(name).is_some() {
                self.draft.tokens.push(TokenDefinition {
                    name: Some(name.to_owned()),
                    pattern: regex_syntax::escape(alias),
                });
            }
        }
        // A lexer stands before a yacc parser, so a `'\n'` among named tokens doesn't make it character-level.
        let vocabulary = &self.draft.vocabulary;
        if vocabulary.terminals().any(|terminal| vocabulary.terminal_name(terminal).chars().count() > 1) {
            self.draft.characters = Some(false);
        }
    }
}
