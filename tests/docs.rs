//! Holds the README and `docs/` to the product.
//!
//! Each page is followed from the top in a scratch folder that has the example files. The words
//! after a block's opening fence say what to do with it:
//!
//! - `console`: run each `$ mini ...` line and compare what follows with both of its streams. Input
//!   can be piped from `echo` or `printf`. A line `...` stands for any lines, and a final ` ...` for
//!   the rest of a line. No shell is involved.
//! - `diff FILE`: make this change to the file.
//! - `LANGUAGE FILE`: save the block as the file.

mod common;

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use common::{command, files_in, mini, root};
use pretty_assertions::StrComparison;

#[test]
fn commands_print_what_the_pages_show() {
    let (mut commands, mut failures) = (0, Vec::new());
    for page in pages() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        for examples in ["programs", "examples/grammars"] {
            copy_folder(&root().join(examples), &folder.join(examples));
        }
        for Block { language, file, body } in &page.blocks {
            match (language.as_str(), file) {
                ("console", _) => {
                    for (line, shown) in steps(body) {
                        commands += 1;
                        let printed = run(line, folder);
                        if !fits(&shown, &printed.lines().collect::<Vec<_>>()) {
                            let shown = shown.join("\n");
                            let difference = StrComparison::new(&shown, printed.trim_end());
                            failures.push(format!("{}: {line}\n{difference}", page.path.display()));
                        }
                    }
                }
                ("diff", Some(file)) => patch(&folder.join(file), body),
                (_, Some(file)) => fs::write(folder.join(file), body).unwrap(),
                _ => assert!(!body.starts_with("$ "), "only `console` blocks are run:\n{body}"),
            }
        }
    }
    assert!(commands > 0, "no page has a `console` block");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn only_dots_leave_output_out() {
    let printed = ["a 1", "b", "c"];
    for shown in [&printed[..], &["...", "c"], &["a ...", "..."], &["a 1", "...", "b", "c"]] {
        assert!(fits(shown, &printed), "{shown:?}");
    }
    for shown in [&[][..], &["a 1", "b"], &["a", "..."], &["...", "b"], &["b ...", "..."]] {
        assert!(!fits(shown, &printed), "{shown:?}");
    }
}

#[test]
fn links_lead_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        for link in page.links().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let folder = page.path.parent().unwrap();
            let target = if file.is_empty() { page.path.clone() } else { folder.join(file) };
            let has_anchor = || Page::read(&target).anchors().any(|found| found == anchor);
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = Page::read(&root().join("README.md"));
    for path in files_in("docs", "md") {
        assert!(readme.links().any(|link| root().join(link) == path), "{}", path.display());
    }
}

#[test]
fn every_command_and_option_is_listed() {
    let page = Page::read(&root().join("docs/commands.md")).prose;
    let listed: Vec<&str> = options(&page).collect();
    let (mut waiting, mut seen) = (vec!["mini".to_owned()], 0);
    while let Some(name) = waiting.pop() {
        seen += 1;
        let is_listed = [' ', '`'].iter().any(|end| page.contains(&format!("`{name}{end}")));
        assert!(is_listed, "`{name}` is missing");
        let arguments: Vec<&str> = name.split(' ').skip(1).chain(["--help"]).collect();
        let help = mini(&arguments).stdout;
        assert!(help.contains("Usage:"), "`{name}` has no help");
        for option in options(&help) {
            assert!(listed.contains(&option), "`{option}` of `{name}` is missing");
        }
        waiting.extend(subcommands(&help).map(|inner| format!("{name} {inner}")));
    }
    assert!(seen > 1, "the help lists no commands");
}

#[test]
fn the_manual_has_the_parsers_own_grammar() {
    let page = Page::read(&root().join("docs/language.md"));
    let shown = &page.blocks.iter().find(|block| block.language == "ebnf").unwrap().body;
    let lines = mini_frontends::grammars::EBNF.lines();
    let rules = lines.filter(|line| !line.starts_with("//") && !line.starts_with('%'));
    let words = rules.flat_map(str::split_whitespace).filter(|word| !word.starts_with('@'));
    pretty_assertions::assert_eq!(
        shown.split_whitespace().collect::<Vec<_>>(),
        words.collect::<Vec<_>>()
    );
}

/// A Markdown file, split into its fenced blocks and the rest.
struct Page {
    path: PathBuf,
    prose: String,
    blocks: Vec<Block>,
}

struct Block {
    language: String,
    file: Option<String>,
    body: String,
}

fn pages() -> Vec<Page> {
    let paths = [root().join("README.md")].into_iter().chain(files_in("docs", "md"));
    paths.map(|path| Page::read(&path)).collect()
}

impl Page {
    fn read(path: &Path) -> Self {
        let mut page = Self { path: path.to_owned(), prose: String::new(), blocks: Vec::new() };
        let text = fs::read_to_string(path).unwrap();
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let Some(label) = line.strip_prefix("```") else {
                page.prose.extend([line, "\n"]);
                continue;
            };
            let mut words = label.split_whitespace().map(String::from);
            let body = lines.by_ref().take_while(|&line| line != "```");
            page.blocks.push(Block {
                language: words.next().unwrap_or_default(),
                file: words.next(),
                body: body.flat_map(|line| [line, "\n"]).collect(),
            });
        }
        page
    }

    fn links(&self) -> impl Iterator<Item = &str> {
        self.prose.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0)
    }

    /// The names that GitHub gives the headings.
    fn anchors(&self) -> impl Iterator<Item = String> {
        self.prose.lines().filter(|line| line.starts_with('#')).map(|heading| {
            let title = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
            title.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
        })
    }
}

/// Each command of a `console` block, with the lines shown under it.
fn steps(block: &str) -> Vec<(&str, Vec<&str>)> {
    let mut steps: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in block.lines() {
        match line.strip_prefix("$ ") {
            Some(command) => steps.push((command, Vec::new())),
            None => steps.last_mut().expect("a block starts with a command").1.push(line),
        }
    }
    steps
}

/// What a command line prints, on both streams in the order written.
fn run(line: &str, folder: &Path) -> String {
    let words = shlex::split(line).unwrap_or_else(|| panic!("badly quoted: {line}"));
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let (input, arguments) = match words.split(|&word| word == "|").collect::<Vec<_>>()[..] {
        [["mini", arguments @ ..]] => (String::new(), arguments),
        [["echo", text @ ..], ["mini", arguments @ ..]] => (text.join(" ") + "\n", arguments),
        [["printf", text], ["mini", arguments @ ..]] => (text.replace("\\n", "\n"), arguments),
        _ => panic!("this needs a shell: {line}"),
    };
    let (mut reader, writer) = io::pipe().unwrap();
    let mut child = command(arguments)
        .current_dir(folder)
        .env_remove("COLUMNS")
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    // The command may end without reading it.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let mut printed = String::new();
    reader.read_to_string(&mut printed).unwrap();
    child.wait().unwrap();
    // A CSV file may start with a byte-order mark, which a page cannot show.
    printed.replace('\u{feff}', "")
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|left| fits(rest, &printed[left..])),
        ([line, shown @ ..], [actual, printed @ ..]) => {
            let start = line.strip_suffix(" ...");
            start.map_or(line == actual, |start| actual.starts_with(start)) && fits(shown, printed)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

/// Applies one hunk, whose old lines must occur exactly once.
fn patch(file: &Path, diff: &str) {
    let without = |sign: char| -> String {
        let lines = diff.split_inclusive('\n').filter(|line| !line.starts_with(sign));
        lines.map(|line| &line[1..]).collect()
    };
    let (text, old, new) = (fs::read_to_string(file).unwrap(), without('+'), without('-'));
    assert_eq!(text.matches(&old).count(), 1, "{diff}");
    fs::write(file, text.replace(&old, &new)).unwrap();
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy);
        } else {
            fs::copy(entry.path(), copy).unwrap();
        }
    }
}

/// The long options that `text` mentions.
fn options(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
    words.filter(|word| word.starts_with("--") && !word.ends_with('-'))
}

fn subcommands(help: &str) -> impl Iterator<Item = &str> {
    let section = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    // A wrapped description is indented further, and so gives an empty name.
    let names = section.map_while(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name))
}
