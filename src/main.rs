//! The `gridplan` command. All but its allocator lives in the library.

/// Counts the heap, so that a worker process can be held to its memory limit.
#[cfg(not(target_arch = "wasm32"))]
#[global_allocator]
static HEAP: cap::Cap<std::alloc::System> = cap::Cap::new(std::alloc::System, usize::MAX);

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    gridplan::run_command(|bytes| {
        // A limit below what is already in use is refused; then the next allocation must fail.
        let _ = HEAP.set_limit(bytes).or_else(|()| HEAP.set_limit(HEAP.allocated()));
    })
}

#[cfg(target_arch = "wasm32")]
fn main() {}
