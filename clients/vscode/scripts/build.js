import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import manifest from "../package.json" with { type: "json" };

const stage = resolve("../../artifacts/build/keel-vscode");
const packages = resolve("../../artifacts/clients");
rmSync(stage, { recursive: true, force: true });
mkdirSync(packages, { recursive: true });

await build({
  entryPoints: ["src/extension.ts"],
  outfile: `${stage}/${manifest.main}`,
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
const { metafile } = await build({
  entryPoints: { chat: "src/webview/main.ts" },
  outdir: `${stage}/dist/webview`,
  bundle: true,
  minify: true,
  target: "chrome120",
  metafile: true,
});

const packageFolder = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => packageFolder.exec(path) ?? []));
const notices = [...bundled].map((folder) => {
  const licences = readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  return [basename(folder), ...licences].join("\n\n");
});
writeFileSync(`${stage}/dist/third-party-notices.txt`, notices.join("\n\n"));

for (const name of ["README.md", "media"]) {
  cpSync(name, `${stage}/${name}`, { recursive: true });
}
cpSync("../../LICENSE", `${stage}/LICENSE`);
const shipped = { ...manifest, scripts: undefined, devDependencies: undefined, files: ["dist", "media", "LICENSE"] };
writeFileSync(`${stage}/package.json`, JSON.stringify(shipped, null, 2));
await createVSIX({
  cwd: stage,
  packagePath: `${packages}/keel-${manifest.version}.vsix`,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
