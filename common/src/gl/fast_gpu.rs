//! Asks a Windows laptop with two GPUs for the fast one.
//!
//! NVIDIA's and AMD's drivers each look among the exports of the executable for a variable that is 1. Rust has no
//! attribute that exports from an executable, so this writes what a C compiler makes of `__declspec(dllexport)`:
//! the variable, and an option for the linker in the section `.drectve`.

/// The option that exports a variable, as Microsoft's linker spells it.
#[cfg(target_env = "msvc")]
macro_rules! export_option {
    ($name:ident) => {
        concat!("/EXPORT:", stringify!($name), ",DATA")
    };
}

/// The same for GNU's linker.
#[cfg(not(target_env = "msvc"))]
macro_rules! export_option {
    ($name:ident) => {
        concat!("-export:", stringify!($name), ",data")
    };
}

/// Defines and exports a 32-bit variable that is 1.
macro_rules! export_hint {
    ($name:ident) => {
        std::arch::global_asm!(
            ".section .rdata,\"dr\"",
            ".balign 4",
            concat!(".globl ", stringify!($name)),
            concat!(stringify!($name), ": .long 1"),
            ".section .drectve,\"yn\"",
            concat!(".ascii \" ", export_option!($name), "\""),
            ".text",
        );

        // A linker takes from a library only what something refers to.
        const _: () = {
            unsafe extern "C" {
                safe static $name: u32;
            }
            #[used]
            static REFERENCE: &u32 = &$name;
        };
    };
}

export_hint!(NvOptimusEnablement);
export_hint!(AmdPowerXpressRequestHighPerformance);
