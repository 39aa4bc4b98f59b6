// What a platform package carries: a whole Python with the server in it, or for macOS, uv.

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

const MINOR = 12;
const VERSION = `3.${MINOR}`;

/**
 * @typedef {object} Layout Where conda-forge's Python keeps its parts on one system.
 * @property {string} subdir conda's name for the system.
 * @property {string} library The standard library.
 * @property {string} modules Its compiled modules.
 * @property {string} pathFile The file that fixes `sys.path`, beside the program.
 * @property {[RegExp, string][]} keep The files to carry, each with where it goes.
 */

/** @type {Layout} */
const WINDOWS = {
  subdir: "win-64",
  library: "Lib",
  modules: "DLLs",
  pathFile: `python3${MINOR}._pth`,
  keep: [
    // Windows 10 has the C runtime, but not always the C++ one.
    [/^(python\.exe|(python3\d*|zlib|(vcruntime|msvcp|vcomp)140\w*)\.dll|(Lib|DLLs)\/.*)$/, "$&"],
    // Beside the modules that load them, where Windows looks without any PATH.
    [/^Library\/bin\/((ffi-\d+|lib(bz2|crypto|expat|lzma|ssl)[\w-]*|sqlite3)\.dll)$/, "DLLs/$1"],
  ],
};

/** @type {Layout} */
const LINUX = {
  subdir: "linux-64",
  library: `lib/python${VERSION}`,
  modules: `lib/python${VERSION}/lib-dynload`,
  pathFile: "bin/python._pth",
  keep: [
    [/^bin\/python3\.\d+$/, "bin/python"],
    [/^lib\/python3\.\d\d\/.*/, "$&"],
    [/^lib\/lib((crypto|expat|ffi|lzma|sqlite3|ssl|uuid|z)\.so\.\d+|bz2\.so\.1\.0)$/, "$&"],
  ],
};

/** @type {Record<string, {wheels: string, layout?: Layout}>} */
export const TARGETS = {
  "win32-x64": { wheels: "x86_64-pc-windows-msvc", layout: WINDOWS },
  "linux-x64": { wheels: "x86_64-manylinux_2_28", layout: LINUX }, // The oldest glibc that VS Code runs on.
  "darwin-arm64": { wheels: "aarch64-apple-darwin" },
  "darwin-x64": { wheels: "x86_64-apple-darwin" },
};

const UNUSED_IN_PYTHON = [
  /\/(site-packages|__pycache__|test|idlelib|tkinter|turtledemo|ensurepip|lib2to3|pydoc_data|venv|config-3[^/]*)\//,
  /(DLLs|lib-dynload)\/(_tkinter|_test|_ctypes_test|_?xx|readline|_curses|_crypt|nis)/,
];
const UNUSED_IN_PACKAGES = [
  /^bin$/,
  /(^|\/)tests$/,
  /\.(pyi|pyx|pxd|c|cpp|h|hpp|lib|a)$/,
  /^onnxruntime\/(transformers|quantization|tools)$/,
  /^onnxruntime\/capi\/(libonnxruntime\.so|onnxruntime\.dll)/, // For C programs. The Python module has its own copy.
  /\.dist-info\/direct_url\.json$/, // It names the folder of this build.
];
// Python compiles these if it ever imports them.
const SELDOM_IMPORTED =
  /site-packages.(pip|setuptools|huggingface_hub|fsspec|google|pygments.lexers|translate.(convert|tools)|numpy.f2py|spacy.lang.(?!en.)[a-z]{2,3})[\\/]/;

/** Ends the build before it has done any work, if it could not finish. @param {string} target */
export function checkTarget(target) {
  if (!Object.hasOwn(TARGETS, target)) {
    return `There is no target "${target}". Choose one of: ${Object.keys(TARGETS).join(", ")}.`;
  }
  if (TARGETS[target]?.layout && spawnSync("micromamba", ["--version"]).error) {
    return `The ${target} package takes its Python from conda-forge with micromamba, which is not on PATH. Install micromamba, or leave out the target for the package that sets itself up.`;
  }
  return undefined;
}

/** @type {(command: string, args: string[], env?: NodeJS.ProcessEnv) => void} */
function run(command, args, env = {}) {
  execFileSync(command, args, { stdio: ["ignore", "inherit", "inherit"], env: { ...process.env, ...env } });
}

/** uv, because pip would choose the dependencies of the system that it runs on.
 * @type {(python: string, wheels: string, folder: string, requirements: string[]) => void} */
function installFor(python, wheels, folder, requirements) {
  const system = ["--python", python, "--python-version", VERSION, "--python-platform", wheels];
  const options = ["--quiet", "--system-certs", "--only-binary", ":all:", "--link-mode", "copy", "--target", folder];
  run(python, ["-m", "uv", "pip", "install", ...system, ...options, ...requirements]);
}

/** @type {(prefix: string, ...options: string[]) => void} */
function createPython(prefix, ...options) {
  const source = ["--override-channels", "--channel", "conda-forge", `python=${VERSION}`];
  run("micromamba", ["create", "--yes", "--quiet", "--no-pyc", "--prefix", prefix, ...options, ...source], {
    CONDA_OVERRIDE_GLIBC: "2.28",
  });
}

/** Copies what the server needs of a conda environment, and returns a line for each package that gave a file.
 * @type {(prefix: string, layout: Layout, folder: string) => string[]} */
function copyPython(prefix, layout, folder) {
  const records = readdirSync(path.join(prefix, "conda-meta")).filter((name) => name.endsWith(".json"));
  return records.flatMap((record) => {
    /** @type {unknown} */
    const parsed = JSON.parse(readFileSync(path.join(prefix, "conda-meta", record), "utf8"));
    const { name, version, license, files, link } =
      /** @type {{name: string, version: string, license: string, files: string[], link: {source: string}}} */ (parsed);
    const copies = files
      .filter((file) => !UNUSED_IN_PYTHON.some((pattern) => pattern.test(file)))
      .flatMap((file) =>
        layout.keep.filter(([pattern]) => pattern.test(file)).map((move) => ({ file, to: file.replace(...move) })),
      );
    if (copies.length === 0) return [];
    // A .vsix holds no links.
    for (const { file, to } of copies) cpSync(path.join(prefix, file), path.join(folder, to), { dereference: true });
    const licences = path.join(link.source, "info", "licenses");
    if (!existsSync(licences)) return [`${name} ${version}: ${license}`]; // SQLite is in the public domain.
    cpSync(licences, path.join(folder, "licences", name), { recursive: true, dereference: true });
    return [`${name} ${version}: licences/${name}`];
  });
}

/** The Python packages in `site`, each with the files that hold its licence.
 * @type {(folder: string, site: string) => {name: string, version: string, licences: string[]}[]} */
function distributions(folder, site) {
  const records = readdirSync(path.join(folder, site)).filter((name) => name.endsWith(".dist-info"));
  return records.map((record) => {
    const read = (/** @type {string} */ name) => readFileSync(path.join(folder, site, record, name), "utf8");
    const [name = "", version = ""] = path.basename(record, ".dist-info").split("-");
    const licences = (read("RECORD").match(/^[^,\n]*\b(LICEN[CS]E|COPYING|ThirdPartyNotices)[^,\n]*/gim) ?? [])
      .map((file) => `${site}/${file}`)
      .filter((file) => !file.endsWith(".py") && existsSync(path.join(folder, file)));
    // The wheel of tokenizers names its licence without the text, which OpenSSL's copy supplies.
    if (licences.length === 0 && /License.*Apache/.test(read("METADATA"))) licences.push("licences/openssl");
    if (licences.length === 0) throw new Error(`${name} comes without a licence, so the package cannot carry it.`);
    return { name, version, licences };
  });
}

/** @param {string} site */
function trim(site) {
  for (const file of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (UNUSED_IN_PACKAGES.some((pattern) => pattern.test(file.replaceAll(path.sep, "/")))) {
      rmSync(path.join(site, file), { recursive: true, force: true });
    }
  }
}

/** With this file Python ignores PYTHONPATH, PYTHONHOME and the user's packages, in the server's workers too.
 * @type {(folder: string, layout: Layout) => void} */
function isolate(folder, { pathFile, library, modules }) {
  const entries = [library, modules, `${library}/site-packages`];
  const lines = entries.map((entry) => path.posix.relative(path.posix.dirname(pathFile), entry));
  writeFileSync(path.join(folder, pathFile), [...lines, "import site", ""].join("\n"));
  cpSync(path.join(import.meta.dirname, "sitecustomize.py"), path.join(folder, library, "sitecustomize.py"));
}

/** Saves the first start several seconds. Unpacking changes the files' times, so Python must not compare them.
 * @type {(folder: string, scratch: string) => void} */
function compile(folder, scratch) {
  const prefix = path.join(scratch, "compiler");
  createPython(prefix);
  const python = path.join(prefix, process.platform === "win32" ? "python.exe" : "bin/python");
  const options = ["-q", "-j0", "--invalidation-mode=unchecked-hash", "-s", folder, "-x", SELDOM_IMPORTED.source];
  run(python, ["-I", "-W", "ignore", "-m", "compileall", ...options, folder]);
}

/**
 * Fills `dist` for one target, and returns a paragraph for the package's licence page.
 * @param {{target: string, python: string, wheel: string, dist: string, scratch: string}} build
 */
export function addRuntime({ target, python, wheel, dist, scratch }) {
  const { wheels = "", layout } = TARGETS[target] ?? {};
  if (!layout) {
    const unpacked = path.join(scratch, "uv");
    installFor(python, wheels, unpacked, ["uv"]);
    cpSync(path.join(unpacked, "bin", "uv"), path.join(dist, "uv", "uv"));
    for (const file of distributions(unpacked, ".").flatMap(({ licences }) => licences)) {
      cpSync(path.join(unpacked, file), path.join(dist, "uv", path.basename(file)));
    }
    return "This package carries uv, whose licences are in dist/uv/.\n";
  }

  const [prefix, folder] = [path.join(scratch, "conda"), path.join(dist, "python")];
  // OpenSSL reads its configuration from the prefix, which must not be a temporary folder that anyone can make.
  const relocation = layout === LINUX ? ["--relocate-prefix", "/opt/concordant"] : [];
  createPython(prefix, "--platform", layout.subdir, ...relocation);
  const fromConda = copyPython(prefix, layout, folder);
  const site = `${layout.library}/site-packages`;
  installFor(python, wheels, path.join(folder, site), [wheel, "pip"]); // pip is for the languages that a writer adds.
  rmSync(path.dirname(wheel), { recursive: true });
  trim(path.join(folder, site));
  isolate(folder, layout);
  compile(folder, scratch);
  const packages = distributions(folder, site);
  writeFileSync(path.join(folder, "pins.txt"), packages.map(({ name, version }) => `${name}==${version}\n`).join(""));
  const fromWheels = packages.map(({ name, version, licences }) => `${name} ${version}: ${licences.join(", ")}`);
  const heading = "This package carries these programs. Their licences are at these paths in dist/python/.";
  return [heading, "", ...fromConda, ...fromWheels, ""].join("\n");
}
