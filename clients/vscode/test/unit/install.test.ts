import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { findInstallers, firstThatWorks, install } from "../../src/setup/install";
import { diagnose } from "../../src/setup/problems";
import { realSystem } from "../../src/setup/system";
import { type Computer, jobOn, LOCAL, mac, python, windows } from "./computer";

const DONE = { ok: true, output: "" };
const NO_WHEEL = "ERROR: No matching distribution found for onnxruntime>=1.18";
const OFFLINE = `WARNING: Retrying (Retry(total=0)) after connection broken by 'NewConnectionError()'\n${NO_WHEEL}`;

/** The commands after the search for Python. */
async function commands(system: Computer, folder: string, wheel: string): Promise<string[][]> {
  const job = jobOn(system);
  const installers = await findInstallers(job);
  system.ran.length = 0;
  await firstThatWorks(installers, (installer) => install(job, installer, folder, wheel));
  return system.ran.map(({ command, args }) => [command, ...args]);
}

test("on Windows, installs with Scripts\\python.exe, and each path stays one argument", async () => {
  const base = `${LOCAL}\\Programs\\Python\\Python313\\python.exe`;
  const own = "C:\\a b & c\\env\\Scripts\\python.exe";
  const system = windows({ [base]: python(13), [own]: DONE });
  const [create, pip, trial] = await commands(system, "C:\\a b & c\\env", "C:\\x y\\server.whl");
  expect(create).toEqual([base, "-I", "-m", "venv", "C:\\a b & c\\env"]);
  expect(pip?.slice(0, 5)).toEqual([own, "-I", "-m", "pip", "install"]);
  expect(pip?.slice(-3)).toEqual(["--only-binary", ":all:", "C:\\x y\\server.whl"]);
  expect(trial?.slice(0, 3)).toEqual([own, "-I", "-c"]);
});

test("on macOS, uv takes over from a Python that cannot make an environment", async () => {
  const own = "/Application Support/env/bin/python";
  const system = mac({ "/usr/local/bin/python3": python(12), "/opt/homebrew/bin/uv": DONE, [own]: DONE });
  const broken: Computer = {
    ...system,
    run: (program, options) =>
      program.args.includes("-m") ? Promise.resolve({ ok: false, output: "" }) : system.run(program, options),
  };
  const [, pip] = await commands(broken, "/Application Support/env", "/s.whl");
  expect(pip).toEqual(["/opt/homebrew/bin/uv", "pip", "install", "--python", own, "--only-binary", ":all:", "/s.whl"]);
});

test.each([
  [NO_WHEEL, "noWheels", ["/a/python3", "/c/python3"]],
  [OFFLINE, "network", ["/a/python3"]],
])("does not repeat an attempt that must fail alike: %#", async (output, kind, tried) => {
  const pythons = { "/a/python3": python(12), "/b/python3": python(12), "/c/python3": python(13) };
  const system = mac({ ...pythons, "/env/bin/python": { ok: false, output } }, "/a:/b:/c");
  await expect(commands(system, "/env", "/s.whl")).rejects.toMatchObject({ kind });
  expect(system.ran.filter(({ args }) => args.includes("venv")).map(({ command }) => command)).toEqual(tried);
});

test.each(["1 win-amd64", "0 win-arm64"])(
  "a build without wheels condemns no other of its version: %s",
  async (odd) => {
    const pythons = { "/a/python3": python(13, 64, odd), "/b/python3": python(13) };
    const system = mac({ ...pythons, "/env/bin/python": { ok: false, output: NO_WHEEL } }, "/a:/b");
    await expect(commands(system, "/env", "/s.whl")).rejects.toMatchObject({ kind: "noWheels" });
    expect(system.ran.filter(({ args }) => args.includes("venv"))).toHaveLength(2);
  },
);

test.each([
  ["error: Failed to fetch: `https://example.invalid/simple/spacy/`", "network"],
  ["SSLError(SSLCertVerificationError(1, '[SSL: CERTIFICATE_VERIFY_FAILED]'))", "network"],
  ["OSError: [Errno 28] No space left on device", "diskFull"],
  ["[WinError 112] There is not enough space on the disk", "diskFull"],
  ["The virtual environment was not created successfully because ensurepip is not\navailable.", "noVenv"],
  ["ImportError: DLL load failed while importing onnxruntime_pybind11_state", "noRuntime"],
  ["after connection broken by 'ReadTimeoutError'\nInstalling collected packages: a\nPermissionError", "failed"],
  ["Segmentation fault", "failed"],
])("reads %j as %s", (output, kind) => {
  expect(diagnose(output, "3.12").kind).toBe(kind);
});

test("cancelling ends a real program", async () => {
  const cancel = new AbortController();
  let pid = 0;
  const onLine = (line: string): void => {
    pid = Number(line);
    cancel.abort();
  };
  const program = {
    command: process.execPath,
    args: ["-e", "console.log(`${process.pid}`); setInterval(() => {}, 99)"],
  };
  expect((await realSystem(tmpdir(), tmpdir()).run(program, { signal: cancel.signal, onLine })).ok).toBe(false);
  await expect.poll(() => !isAlive(pid), { timeout: 20_000 }).toBe(true);
});

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
