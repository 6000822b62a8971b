//! Grammars, their tables and the drivers that run them. This crate knows nothing of mini.
//!
//! [`Grammar::read`] takes a grammar in any [`Notation`]. Then:
//!
//! | Module | What it does |
//! |---|---|
//! | [`analysis`] | Finds FIRST, FOLLOW, likely mistakes, and the methods that fit a grammar |
//! | [`lr`], [`ll`], [`op`] | Build and run LR, LL(1) and operator-precedence tables |
//! | [`earley`] | Parses with any grammar, and finds all trees |
//! | [`ordered`] | Finds the tree that ANTLR would, by trying alternatives in their order |
//! | [`feature`] | Watches a parse, to trace it, build its tree or run actions |
//! | [`recover`] | Goes on after a syntax error, by a given strategy or your own |
//! | [`text`] | Cuts text into terminals, words its syntax errors and repairs it |
//! | [`explain`] | Gives each conflict an example and a cause |
//! | [`cure`] | Finds edits to a grammar's file that remove conflicts, and tests them |
//! | [`sentences`] | Lists and samples the sentences of a grammar |
//! | [`compare`] | Tells whether two grammars have the same sentences |
//! | [`regex`] | Turns regular expressions into finite automata, as a textbook does |
//! | [`transform`] | Removes left recursion, empty and useless rules, common prefixes and precedence declarations |
//! | [`write`](mod@write) | Writes a grammar as BNF, EBNF or yacc |
//! | [`generate`] | Writes a parser as Rust source, also from a build script |
//! | [`runtime`] | Has the errors and the input of generated parsers |
//!
//! ```
//! use mini_grammar::{Grammar, Notation, lr};
//!
//! let grammar = Grammar::read("%left '+' \n %% \n e : e '+' e | 'n' ;", Notation::Yacc).unwrap();
//! let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
//! assert!(table.conflicts().is_empty());
//!
//! let tokens = ["n", "+", "+"].map(|name| grammar.terminal_named(name).unwrap());
//! let error = lr::parse(&table, tokens, &mut ()).unwrap_err();
//! assert_eq!((error.position, grammar.name(error.expected[0])), (2, "n"));
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | The drivers, [`feature`], [`recover`] and [`runtime`]: all that a generated parser needs |
//! | `generator` | Grammars, tables and [`generate`]: all that a build script needs |
//! | `workbench` (default) | Everything else |

// A smaller build leaves helpers of the other modules unused.
#![cfg_attr(not(feature = "workbench"), allow(dead_code, unused_imports, unused_mut))]

#[cfg(feature = "generator")]
mod action_scope;
#[cfg(feature = "generator")]
pub mod analysis;
#[cfg(feature = "generator")]
mod approximation;
#[cfg(feature = "workbench")]
pub mod compare;
#[cfg(feature = "generator")]
mod conflict_report;
#[cfg(feature = "workbench")]
pub mod cure;
#[cfg(feature = "workbench")]
pub mod earley;
#[cfg(feature = "workbench")]
pub mod explain;
pub mod feature;
#[cfg(feature = "generator")]
mod filled_cells;
#[cfg(feature = "generator")]
pub mod generate;
#[cfg(feature = "generator")]
mod grammar;
mod ids;
mod input;
pub mod ll;
pub mod lr;
#[cfg(feature = "generator")]
mod method;
#[cfg(feature = "generator")]
mod notation;
#[cfg(feature = "generator")]
pub mod op;
#[cfg(feature = "workbench")]
pub mod ordered;
#[cfg(feature = "generator")]
mod parts;
pub mod recover;
#[cfg(feature = "workbench")]
pub mod regex;
mod rewind_stack;
pub mod runtime;
#[cfg(feature = "generator")]
mod scanner;
#[cfg(feature = "workbench")]
pub mod sentences;
#[cfg(feature = "generator")]
#[doc(hidden)]
pub mod spelling;
mod stack;
#[cfg(feature = "generator")]
mod terminal_set;
#[cfg(feature = "generator")]
pub mod text;
#[cfg(feature = "workbench")]
pub mod transform;
#[cfg(feature = "generator")]
mod vocabulary;
#[cfg(feature = "workbench")]
pub mod write;

#[cfg(feature = "generator")]
pub use action_scope::{ActionScope, BadReference};
#[cfg(feature = "generator")]
pub use approximation::{Approximation, Circumstances};
#[cfg(feature = "generator")]
pub use grammar::Grammar;
pub use ids::{NonterminalId, RuleId, StateId, Symbol, TerminalId};
pub use input::{Lexeme, SyntaxError};
#[cfg(feature = "generator")]
pub use method::Method;
pub use mini_diagnostic::{Diagnostic, Span};
#[cfg(feature = "generator")]
pub use notation::{NamedFile, Notation, Style};
#[cfg(feature = "generator")]
pub use parts::{
    Associativity, Code, Directive, Nonterminal, Origin, Pattern, Precedence, Rule, Terminal,
};
#[cfg(feature = "generator")]
pub use terminal_set::TerminalSet;
