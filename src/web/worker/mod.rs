//! The entry of a Web Worker: it carries out the coordinator's orders under a cap on its memory.

mod daily;
mod design;
mod export;

use crate::solve::{self, Order, Reply};
use cap::Cap;
use std::alloc::System;
use wasm_bindgen::prelude::*;

/// An allocation beyond the limit traps, which the worker's script reports as running out of memory.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen(js_name = limitMemory)]
pub fn limit_memory(megabytes: usize) {
    // A limit below what is already in use is refused; the worker then fails at its next allocation.
    let _ = HEAP.set_limit(megabytes.saturating_mul(1 << 20).max(HEAP.allocated()));
}

#[wasm_bindgen(js_name = compiledModule, unchecked_return_type = "WebAssembly.Module")]
pub fn compiled_module() -> JsValue {
    wasm_bindgen::module()
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Solver(solve::Worker);

#[wasm_bindgen]
impl Solver {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Solver {
        Solver::default()
    }

    pub fn obey(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Order")] order: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(reply: Reply) => void")] post: &js_sys::Function,
    ) -> Result<(), JsValue> {
        let order: Order = serde_wasm_bindgen::from_value(order)?;
        if let Order::Begin(job) = &order {
            *self = Solver::default();
            limit_memory(job.megabytes as usize);
        }
        self.0.obey(order, &mut |reply: Reply| {
            let reply = serde_wasm_bindgen::to_value(&reply).expect_throw("a reply is plain data");
            post.call1(&JsValue::NULL, &reply).expect_throw("a reply can be posted");
        });
        Ok(())
    }
}
