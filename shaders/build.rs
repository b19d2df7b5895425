//! Has Cargo embed the shaders again whenever one of them changes.

fn main() {
    println!("cargo::rerun-if-changed=.");
}
