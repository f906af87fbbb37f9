// Replace the C function at `address` with a wrapper that uses 512 bytes of the shadow stack.
(wasmModule, address, signature) => {
  const original = wasmModule.wasmTable.get(address);
  const callWithPadding = (a, b, c) => {
    const stackPointer = wasmModule.stackSave();
    wasmModule.stackAlloc(512);
    const result = original(a, b, c);
    wasmModule.stackRestore(stackPointer);
    return result;
  };
  const wrapperAddress = wasmModule.addFunction(callWithPadding, signature);
  wasmModule.wasmTable.set(address, wasmModule.wasmTable.get(wrapperAddress));
}
