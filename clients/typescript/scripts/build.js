import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync } from "node:fs";

const stage = "../../artifacts/build/keel-sdk";
rmSync(stage, { recursive: true, force: true });
execFileSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", `${stage}/dist`],
  { stdio: "inherit" },
);
for (const file of ["package.json", "README.md"]) {
  cpSync(file, `${stage}/${file}`);
}
cpSync("../../LICENSE", `${stage}/LICENSE`);
mkdirSync("../../artifacts/clients", { recursive: true });
execFileSync("npm", ["pack", "--loglevel", "warn", "--pack-destination", "../../clients"], {
  cwd: stage,
  stdio: "inherit",
});
