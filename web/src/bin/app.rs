//! The page's WebAssembly module.

fn main() {
    yew::Renderer::<basecheck_web::App>::new().render();
}
