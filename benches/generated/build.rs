use mini_grammar::generate::Generator;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The same rules, once with the tokens of logos and once with their own scanner.
    let out = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
    let rules = std::fs::read_to_string("../json.y")?;
    std::fs::write(out.join("logos.y"), format!("%define api.token.enum {{crate::Token}}\n{rules}"))?;
    Generator::default().build(out.join("logos.y"))?;
    Generator::default().build("../json.y")?;
    lalrpop::Configuration::new().set_in_dir("..").set_out_dir(out).process()
}
