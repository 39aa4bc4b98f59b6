// Builds the extension with the server's wheel and the example manual, into one .vsix in the repository's dist/.
// With a target as its argument, it builds that system's platform package.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { addRuntime, checkTarget } from "./runtime.mjs";

const target = process.argv[2];
const obstacle = target && checkTarget(target);
if (obstacle) {
  console.error(obstacle);
  process.exit(1);
}

const extension = path.resolve(import.meta.dirname, "..");
const repository = path.resolve(extension, "../..");
const output = path.join(repository, "dist");
const scratch = mkdtempSync(path.join(tmpdir(), "concordant-vsix-"));
const stage = path.join(scratch, "extension");
const dist = path.join(stage, "dist");
const inVenv = path.join(repository, ".venv", process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
const python = process.env.PYTHON || inVenv;

/** @type {(from: string, names: string[], to: string) => void} */
function copy(from, names, to) {
  const filter = (/** @type {string} */ file) => path.basename(file) !== "__pycache__";
  for (const name of names) cpSync(path.join(from, name), path.join(to, name), { recursive: true, filter });
}

// From a copy, because setuptools would also pack whatever an earlier build left in build/.
function buildWheel() {
  const source = path.join(scratch, "source");
  copy(repository, ["pyproject.toml", "README.md", "LICENSE", "NOTICE", "server"], source);
  const folder = path.join(dist, "server");
  const args = ["-m", "build", "--wheel", "--outdir", folder, source];
  execFileSync(python, args, { stdio: ["ignore", "ignore", "inherit"] });
  return path.join(folder, ...readdirSync(folder));
}

// By their own names. Asked for "concordant[ja]", pip could fetch another project of that name.
function writeExtras() {
  const script = `import json, sys, tomllib
extras = tomllib.load(sys.stdin.buffer)["project"]["optional-dependencies"]
print(json.dumps({code: extras[code] for code in ("ja", "zh")}))`;
  const input = readFileSync(path.join(repository, "pyproject.toml"));
  writeFileSync(path.join(dist, "extras.json"), execFileSync(python, ["-c", script], { input }));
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

/** @type {(packages: Set<string>, carried: string[]) => void} */
function writeLicences(packages, carried) {
  const own = ["LICENSE", "NOTICE"].map((name) => readFileSync(path.join(repository, name), "utf8"));
  const bundled = [...packages].sort().flatMap((folder) =>
    readdirSync(path.join(extension, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${path.basename(folder)}\n\n${readFileSync(path.join(extension, folder, name), "utf8")}`),
  );
  writeFileSync(path.join(stage, "LICENSE.txt"), [...own, ...carried, ...bundled].join("\n----------------\n\n"));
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
  cpSync(path.join(repository, "examples"), path.join(dist, "example"), { recursive: true });
  writePage();
  writeExtras();
  const wheel = buildWheel();
  const carried = target ? [addRuntime({ target, python, wheel, dist, scratch })] : [];
  writeLicences(await bundle(), carried);

  mkdirSync(output, { recursive: true });
  const prefix = target ? `${manifest.name}-${target}` : manifest.name;
  const earlier = new RegExp(`^${prefix}-\\d.*\\.vsix$`);
  for (const old of readdirSync(output).filter((name) => earlier.test(name))) rmSync(path.join(output, old));
  await createVSIX({
    cwd: stage,
    packagePath: path.join(output, `${prefix}-${manifest.version}.vsix`),
    target,
    // The search for secrets would read every file of Python and its libraries.
    allowPackageAllSecrets: Boolean(target),
    allowPackageEnvFile: Boolean(target),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
