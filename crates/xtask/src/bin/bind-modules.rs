//! `bind-modules FOLDER MODULE…` writes each module to the folder with its JavaScript glue, as
//! `wasm-bindgen --target web --no-typescript` does.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let folder = arguments.next().ok_or("usage: bind-modules FOLDER MODULE…")?;
    for module in arguments {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(module).web(true)?.omit_default_module_path(false).generate(&folder)?;
    }
    Ok(())
}
