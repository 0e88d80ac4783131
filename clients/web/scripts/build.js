import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { png, svg } from "./icons.js";

const root = join(import.meta.dirname, "..");
const out = join(root, "../../artifacts/web");

/** @type {Map<string, string | Uint8Array>} */
const files = new Map();
for (const name of readdirSync(join(root, "static"))) {
  files.set(name, readFileSync(join(root, "static", name)));
}
files
  .set("icon.svg", svg())
  .set("icon-192.png", png(192))
  .set("icon-512.png", png(512))
  .set("apple-touch-icon.png", png(180));

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { app: "src/main.ts", worker: "src/worker/worker.ts" },
  outdir: out,
  bundle: true,
  minify: true,
  target: ["chrome111", "firefox115", "safari16.4"],
  write: false,
});
for (const file of outputFiles) {
  files.set(basename(file.path), file.contents);
}

mkdirSync(out, { recursive: true });
for (const name of readdirSync(out)) {
  if (!files.has(name)) {
    rmSync(join(out, name), { recursive: true });
  }
}
for (const [name, content] of files) {
  writeFileSync(join(out, name), content);
}
