//! Cuts a file into records of fields, each with its place. Nothing here knows what a field means.

use mini_diagnostic::Span;
use mini_grammar::spelling::is_bar_character;

use super::spelling::Spellings;
use crate::draw::layout::width;

/// The most words in the name of one symbol, in a list that has only blanks between names.
const LONGEST_NAME: usize = 8;

#[derive(Clone)]
pub struct Field {
    pub text: String,
    pub span: Span,
}

pub type Record = Vec<Field>;

impl Field {
    /// `raw`, which starts at byte `start`, without the blanks around it.
    fn new(raw: &str, start: usize) -> Self {
        let text = raw.trim();
        let start = start + raw.trim_end().len() - text.len();
        Self { text: text.to_owned(), span: Span::new(start, start + text.len()) }
    }

    fn extend(&mut self, word: &Field) {
        self.text.extend([" ", &word.text]);
        self.span = self.span.to(word.span);
    }
}

/// Values between separators, quoted as in RFC 4180. The `csv` crate gives no place for a field.
pub fn separated(text: &str, separator: char) -> Vec<Record> {
    let (mut records, mut record) = (Vec::new(), Vec::new());
    let mut start = 0;
    while start <= text.len() {
        let rest = &text[start..];
        let quoted = quoted_length(rest, separator);
        let length = quoted.or_else(|| rest.find([separator, '\n', '\r'])).unwrap_or(rest.len());
        let mut field = Field::new(&rest[..length], start);
        if quoted.is_some() {
            field.text = field.text[1..field.text.len() - 1].replace("\"\"", "\"").trim().into();
        }
        record.push(field);
        start += length;
        if text[start..].starts_with(separator) {
            start += separator.len_utf8();
        } else {
            records.push(std::mem::take(&mut record));
            start += 1;
        }
    }
    records
}

/// The length of the field that `text` starts with, if it is in quotes.
fn quoted_length(text: &str, separator: char) -> Option<usize> {
    let mut rest = text.trim_start_matches(' ').strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        let Some(after_doubled) = rest.strip_prefix('"') else { break };
        rest = after_doubled;
    }
    rest = rest.trim_start_matches(' ');
    (rest.is_empty() || rest.starts_with([separator, '\n', '\r'])).then(|| text.len() - rest.len())
}

/// The rows of Markdown tables.
pub fn markdown(text: &str) -> Vec<Record> {
    let record = |(offset, line): (usize, &str)| {
        let bars =
            line.match_indices(is_bar_character).filter(|&(at, _)| !line[..at].ends_with('\\'));
        let (mut record, mut start) = (Vec::new(), 0);
        for (end, bar) in bars.chain([(line.len(), "")]) {
            let field = Field::new(&line[start..end], offset + start);
            record.push(Field { text: without_markup(&field.text), ..field });
            start = end + bar.len();
        }
        if line.trim_start().starts_with(is_bar_character) {
            record.remove(0);
        }
        record
    };
    lines(text).filter(|(_, line)| !is_ruling(line)).map(record).collect()
}

fn without_markup(mut text: &str) -> String {
    for mark in ["**", "`"] {
        let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text);
    }
    let text = text.replace("<br>", "\n");
    let (mut plain, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && next.is_ascii_punctuation());
        plain.push(escaped.unwrap_or(character));
    }
    plain
}

/// mini's panels: headers, a ruling, and rows whose cells start under their headers.
pub fn aligned(text: &str) -> Vec<Record> {
    let lines: Vec<_> = lines(text).collect();
    let (mut records, mut panel) = (Vec::new(), None);
    for (index, &(offset, line)) in lines.iter().enumerate() {
        match lines.get(index + 1) {
            Some((_, next)) if is_ruling(next) && next.contains('+') && line.contains('|') => {
                let (new, headers) = Panel::new(line, offset, next);
                records.push(headers);
                panel = Some(new);
            }
            _ if is_ruling(line) || !line.contains('|') => {}
            _ => records.extend(panel.as_ref().map(|panel| panel.record(line, offset))),
        }
    }
    records
}

/// The screen columns of a panel's bars and headers.
struct Panel {
    bars: Vec<usize>,
    starts: Vec<usize>,
}

impl Panel {
    fn new(line: &str, offset: usize, ruling: &str) -> (Self, Record) {
        let bars: Vec<usize> = ruling.match_indices('+').map(|(at, _)| at).collect();
        let (mut starts, mut headers) = (vec![0], vec![Field::new("", offset)]);
        let mut end = None;
        for (at, word) in words(line, offset) {
            if bars.first().is_some_and(|&bar| at < bar) || bars.binary_search(&at).is_ok() {
                continue;
            }
            match headers.last_mut() {
                Some(header) if end.is_some_and(|end| at == end + 1) => header.extend(&word),
                _ => {
                    starts.push(at);
                    headers.push(word.clone());
                }
            }
            end = Some(at + width(&word.text));
        }
        (Self { bars, starts }, headers)
    }

    /// A cell may be off by one, as after an edit. Words under no header go in an extra field.
    fn record(&self, line: &str, offset: usize) -> Record {
        let mut record = vec![Field::new("", offset + line.len()); self.starts.len() + 1];
        let (mut bars, mut drift, mut previous) = (self.bars.iter(), 0, None);
        for (at, word) in words(line, offset) {
            if word.text == "|"
                && let Some(&bar) = bars.next()
            {
                (drift, previous) = (bar as isize - at as isize, None);
                continue;
            }
            let at = at.saturating_add_signed(drift);
            let near = self.starts.partition_point(|&start| start + 1 < at);
            let near = self.starts.get(near).filter(|&&start| start <= at + 1).map(|_| near);
            let column = match previous {
                _ if bars.len() == self.bars.len() => 0,
                Some((column, end)) if at == end + 1 && !self.starts.contains(&at) => column,
                _ => near.unwrap_or(self.starts.len()),
            };
            previous = Some((column, at + width(&word.text)));
            if record[column].text.is_empty() {
                record[column] = word;
            } else {
                record[column].extend(&word);
            }
        }
        let mut place = Span::point(offset);
        for (field, &start) in record.iter_mut().zip(&self.starts) {
            if field.text.is_empty() {
                let at = line.char_indices().nth(start).map_or(line.len(), |(at, _)| at);
                field.span = Span::point(place.end().max(offset + at));
            }
            place = field.span;
        }
        record
    }
}

/// mini's listing of a wide table: `State 1`, then lines such as `  s4  on a b`. Each such line
/// becomes a small table of its own.
pub fn listed(text: &str, spellings: &Spellings) -> Vec<Record> {
    let mut groups: Vec<(Field, Field, Vec<Field>)> = Vec::new();
    let (mut label, mut indent) = (None, None);
    for (offset, line) in lines(text) {
        let words = |from| words(&line[from..], offset + from).map(|(_, word)| word);
        let depth = line.len() - line.trim_start().len();
        if depth == 0 {
            (label, indent) = (Some(Field::new(line, offset)), None);
        } else if let Some((_, _, names)) = groups.last_mut()
            && indent.is_some_and(|indent| depth > indent)
        {
            names.extend(words(0));
        } else if let Some(label) = &label {
            let (entry, names) = line.split_once(" on ").unwrap_or((line, ""));
            let names = words(line.len() - names.len()).collect();
            groups.push((label.clone(), Field::new(entry, offset), names));
            indent = Some(depth);
        }
    }
    let table = |(label, entry, words): (Field, Field, Vec<Field>)| {
        let mut headers = vec![Field::new("", label.span.start())];
        let mut rest = &words[..];
        while let Some((first, others)) = rest.split_first() {
            let joined = |count: usize| {
                let mut name = first.clone();
                others[..count].iter().for_each(|word| name.extend(word));
                name
            };
            let is_name = |&count: &usize| spellings.is_name(&joined(count).text);
            let count = (1..rest.len().min(LONGEST_NAME)).rfind(is_name).unwrap_or(0);
            headers.push(joined(count));
            rest = &others[count..];
        }
        let mut row = vec![entry; headers.len().max(2)];
        row[0] = label;
        [headers, row]
    };
    groups.into_iter().flat_map(table).collect()
}

/// Each line with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |next, line| {
        let offset = std::mem::replace(next, *next + line.len());
        Some((offset, line.trim_end()))
    })
}

/// Each word of a line with its screen column.
fn words(line: &str, offset: usize) -> impl Iterator<Item = (usize, Field)> {
    let pieces = line.split_inclusive(char::is_whitespace);
    let placed = pieces.scan((0, offset), |next, piece| {
        let (column, offset) = *next;
        *next = (column + width(piece), offset + piece.len());
        Some((column, Field::new(piece, offset)))
    });
    placed.filter(|(_, word)| !word.text.is_empty())
}

fn is_ruling(line: &str) -> bool {
    let only_signs = line.chars().all(|character| "-+|: ".contains(character));
    only_signs && (line.contains("--") || line.contains(":-"))
}
