//! `bind MODULE FOLDER` writes the JavaScript side of a module. Unlike an installed `wasm-bindgen`,
//! it always has the library's version.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, module, folder] = &arguments[..] else {
        return Err("usage: bind MODULE FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.web(true)?.typescript(true).omit_default_module_path(true).remove_name_section(true);
    Ok(bindgen.input_path(module).generate(folder)?)
}
