// Builds the extension with the server's wheel and the example manual, into one .vsix in the repository's dist/.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };

const extension = path.resolve(import.meta.dirname, "..");
const repository = path.resolve(extension, "../..");
const output = path.join(repository, "dist");
const scratch = mkdtempSync(path.join(tmpdir(), "concordant-vsix-"));
const stage = path.join(scratch, "extension");

/** @type {(from: string, names: string[], to: string) => void} */
function copy(from, names, to) {
  const filter = (/** @type {string} */ file) => path.basename(file) !== "__pycache__";
  for (const name of names) cpSync(path.join(from, name), path.join(to, name), { recursive: true, filter });
}

// From a copy, because setuptools would also pack whatever an earlier build left in build/.
function buildWheel() {
  const source = path.join(scratch, "source");
  copy(repository, ["pyproject.toml", "README.md", "LICENSE", "NOTICE", "server"], source);
  const inVenv = path.join(repository, ".venv", process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const python = process.env.PYTHON || inVenv;
  const args = ["-m", "build", "--wheel", "--outdir", path.join(stage, "dist", "server"), source];
  execFileSync(python, args, { stdio: ["ignore", "ignore", "inherit"] });
}

/** Returns the folders of the packages that went into the bundle. */
async function bundle() {
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, manifest.main),
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  return new Set(
    Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
}

/** @param {Set<string>} packages */
function writeLicences(packages) {
  const own = ["LICENSE", "NOTICE"].map((name) => readFileSync(path.join(repository, name), "utf8"));
  const bundled = [...packages].sort().flatMap((folder) =>
    readdirSync(path.join(extension, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${path.basename(folder)}\n\n${readFileSync(path.join(extension, folder, name), "utf8")}`),
  );
  writeFileSync(path.join(stage, "LICENSE.txt"), [...own, ...bundled].join("\n----------------\n\n"));
}

// The editor shows a page's pictures only from the web or from the page itself.
function writePage() {
  const page = readFileSync(path.join(extension, "README.md"), "utf8").replace(
    /(?<=\]\()[^)]+\.png(?=\))/g,
    (file) => `data:image/png;base64,${readFileSync(path.join(extension, file), "base64")}`,
  );
  writeFileSync(path.join(stage, "README.md"), page);
}

try {
  copy(extension, ["media"], stage);
  const shipped = { ...manifest, scripts: undefined, dependencies: undefined, devDependencies: undefined };
  writeFileSync(path.join(stage, "package.json"), JSON.stringify(shipped, null, 2));
  writeFileSync(path.join(stage, ".vscodeignore"), "");
  cpSync(path.join(repository, "examples"), path.join(stage, "dist", "example"), { recursive: true });
  writeLicences(await bundle());
  writePage();
  buildWheel();

  mkdirSync(output, { recursive: true });
  for (const old of readdirSync(output).filter((name) => name.endsWith(".vsix"))) rmSync(path.join(output, old));
  await createVSIX({
    cwd: stage,
    packagePath: path.join(output, `${manifest.name}-${manifest.version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
