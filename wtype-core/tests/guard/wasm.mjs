// Runs the exports of wasm.rs: `node wasm.mjs FILE.wasm`. It prints how deep each trait gets by plain recursion.
import { readFileSync } from "node:fs";

const module = new WebAssembly.Module(readFileSync(process.argv[2]));

// A trap leaves an instance's stack and heap in any state, so each call has its own.
const run = (name, depth) => new WebAssembly.Instance(module).exports[`check_${name}`](depth);

function works(name, depth) {
  try {
    run(name, depth);
    return true;
  } catch (error) {
    // The engine's own stack ends in the first, and the module's in the second.
    if (error instanceof RangeError || /out of bounds/.test(error.message)) return false;
    throw error;
  }
}

for (const name of ["drop", "every_operation"]) {
  run(name, 1_000_000);
  console.log(`${name}: ok a million deep`);
}

for (const name of ["clone", "eq", "hash", "debug"]) {
  run(name, 500);
  let [good, bad] = [500, 100_000];
  if (works(name, bad)) {
    console.log(`${name}: ok ${bad} deep`);
    continue;
  }
  while (bad - good > 50) {
    const middle = (good + bad) >> 1;
    if (works(name, middle)) good = middle;
    else bad = middle;
  }
  console.log(`${name}: overflows past ${good} levels`);
}
