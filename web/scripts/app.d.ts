// What wasm-bindgen writes for `bin/app.rs`.

export default function init(): Promise<unknown>;
