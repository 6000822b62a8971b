//! Prints the JSON on standard input as a tree. A string keeps its quotes and escapes.
#![allow(dead_code, missing_docs)]
include!(concat!(env!("OUT_DIR"), "/json.y.rs"));

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{:?}", parse_text(&std::io::read_to_string(std::io::stdin())?)?);
    Ok(())
}
