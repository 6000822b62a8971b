//! Random programs that pass the checks and end soon.
//!
//! Every scope uses the same few names, so they shadow one another and are always valid. Each call
//! and each turn of a loop burns `fuel`, and none starts without it. Now and then a slip is written
//! that fails if it is reached.

use fastrand::Rng;

const INTEGERS: [&str; 3] = ["x", "y", "z"];
const ARRAYS: [&str; 2] = ["a", "b"];
const FUNCTIONS: [&str; 3] = ["f", "g", "h"];
const OPERATORS: [&str; 12] = ["+", "+", "-", "-", "*", "<", "<=", ">", ">=", "==", "!=", "&&"];
const SLIPS: [&str; 14] = [
    "(x / (y - y))",
    "(x % 0)",
    "(9223372036854775807 + len(a))",
    "(len(b) ** 64)",
    "(x ** -1)",
    "a[len(a)]",
    "(b[-1] = (x = 1))",
    "unset",
    "(a + 1)",
    "(b = 1)",
    "x[0]",
    "len(y)",
    "f(a, 1, 2)",
    "printf(\"%d%c\", x, -1)",
];

struct Writer {
    random: Rng,
    in_function: bool,
    in_loop: bool,
    /// One expression in about this many is a slip.
    slip_rarity: u32,
}

/// A program and its input.
pub fn program_and_input(seed: u64) -> (String, String) {
    let mut random = Rng::with_seed(seed);
    let slip_rarity = [25, 100, u32::MAX][random.usize(..3)];
    let mut input = (0..random.u32(..60)).map(|n| format!("{} ", 7 - n as i32)).collect::<String>();
    input += if random.bool() { "oops" } else { "" };
    let mut writer = Writer { random, in_function: true, in_loop: false, slip_rarity };
    let mut program = "var fuel = 40, x = 1, y = 2, z = 3, a[3], b[4];\n".to_owned();
    for name in FUNCTIONS {
        let body = writer.block(3);
        program += &format!("{name}(x, a, y) {{ if ((fuel = fuel - 1) < 0) return y;\n{body} }}\n");
    }
    if writer.random.bool() {
        program += &format!("main() {}\n", writer.block(2));
    }
    writer.in_function = false;
    program += &writer.statements(3);
    (program + "print x, y, z, a[0], a[1], a[2], b[0], b[3], fuel;", input)
}

impl Writer {
    fn block(&mut self, depth: u32) -> String {
        let declarations = match self.random.u32(..5) {
            0 => format!("var {} = {};", self.pick(&INTEGERS), self.expression(2)),
            1 => format!("var {}[{}], z;", self.pick(&ARRAYS), self.size()),
            _ => String::new(),
        };
        format!("{{ {declarations}\n{}}}", self.statements(depth))
    }

    fn size(&mut self) -> String {
        match self.random.u32(..self.slip_rarity.min(1 << 20) / 3) {
            0 => "-1".into(),
            // The error says how many elements are alive, which shows any that were not freed.
            1 => "100000000".into(),
            _ => format!("4 + {} % 2", self.expression(1)),
        }
    }

    fn statements(&mut self, depth: u32) -> String {
        (0..self.random.u32(1..5)).map(|_| self.statement(depth) + "\n").collect()
    }

    fn statement(&mut self, depth: u32) -> String {
        let value = self.expression(2);
        match self.random.u32(..if depth == 0 { 11 } else { 17 }) {
            0 | 1 => format!("{} = {value};", self.place(1)),
            2 => format!("print {value}, \"and\", {};", self.expression(1)),
            3 => format!("printf(\"%4d|%s|%c\\n\", {value}, \"s\", 70 + {} % 5);", self.place(1)),
            4 => format!("read {};", self.place(1)),
            5 | 6 if self.in_loop => format!("if ({value}) {};", self.pick(&["break", "continue"])),
            7 if self.in_function => format!("if ({value}) return {};", self.expression(2)),
            8 if self.in_function => format!("if (!{value}) return;"),
            9 => {
                let name = self.pick(&INTEGERS);
                format!("{name} = {name} {} {};", self.pick(&["+", "-"]), self.expression(0))
            }
            5..=10 => self.call(2) + ";",
            11 => format!("if ({value}) {}", self.statement(depth - 1)),
            12 => format!("if ({value}) {} else {}", self.block(depth - 1), self.block(depth - 1)),
            13 => self.block(depth - 1),
            _ => self.repetition(&value, depth - 1),
        }
    }

    fn repetition(&mut self, condition: &str, depth: u32) -> String {
        let outer = std::mem::replace(&mut self.in_loop, true);
        let body = self.block(depth);
        self.in_loop = outer;
        let (burn, name) = ("(fuel = fuel - 1) > 0", self.pick(&INTEGERS));
        match self.random.u32(..5) {
            0 => format!("while ({burn} && {condition}) {body}"),
            1 => format!("do {body} while ({burn} && {condition});"),
            2 => format!("for (var b[5];;) {{ if (!({burn})) break; {body} }}"),
            3 => format!("for ({name} = 0; {burn}; {condition}) {body}"),
            _ => format!(
                "for (var {name} = 0; {name} < 3; {name} = {name} + 1) if ({burn}) {body} else break;"
            ),
        }
    }

    fn expression(&mut self, depth: u32) -> String {
        if self.random.u32(..self.slip_rarity) == 0 {
            return self.pick(&SLIPS).into();
        }
        let inner = depth.saturating_sub(1);
        match self.random.u32(..if depth == 0 { 3 } else { 15 }) {
            0 => self.random.u32(..6).to_string(),
            1 | 2 => self.pick(&INTEGERS).into(),
            3 | 4 => self.place(depth),
            5 => format!("({} = {})", self.place(inner), self.expression(inner)),
            6 => format!("({}{})", self.pick(&["-", "+", "!"]), self.expression(inner)),
            7 => self.call(inner),
            8 => self.pick(&["read", "len(a)", "len(b)", "println(\"%d\", x)"]).into(),
            9 => format!(
                "({} {})",
                self.expression(inner),
                self.pick(&["/ 2", "% 7", "/ -3", "** 2"])
            ),
            10 => format!("({} || {})", self.expression(inner), self.expression(inner)),
            _ => {
                let (left, right) = (self.expression(inner), self.expression(inner));
                format!("({left} {} {right})", self.pick(&OPERATORS))
            }
        }
    }

    /// A variable, or an element that is in range.
    fn place(&mut self, depth: u32) -> String {
        let array = self.pick(&ARRAYS);
        match self.random.u32(..4) {
            0 if depth > 0 => format!("{array}[1 + {} % 2]", self.expression(depth - 1)),
            1 => format!("{array}[{}]", self.random.u32(..3)),
            _ => self.pick(&INTEGERS).into(),
        }
    }

    fn call(&mut self, depth: u32) -> String {
        let (name, array) = (self.pick(&FUNCTIONS), self.pick(&ARRAYS));
        format!("{name}({}, {array}, {})", self.expression(depth), self.expression(depth))
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }
}
