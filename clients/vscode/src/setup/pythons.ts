// Finds the Pythons on this computer, best first.

import { findIn, searchPath, usualFolders } from "./programs";
import { pathsOf, type System } from "./system";

export const OLDEST_MINOR = 11; // The server's `requires-python`.
export const BEST_MINOR = 12; // The newest for which every dependency has a wheel on Windows, Linux and macOS 12.
const PROBE_MILLISECONDS = 20_000; // A virus scanner can hold a program's first start this long.

// Python 2 can run it too, so that we can say which version is too old.
const PROBE =
  "import sys, sysconfig; print('python %d %d %d %d %s' % (sys.version_info[0], sys.version_info[1], " +
  "sys.maxsize > 2**32, 'free-threading' in sys.version, sysconfig.get_platform()))";

export interface Python {
  readonly command: string;
  readonly major: number;
  readonly minor: number;
  readonly is64Bit: boolean;
  readonly isFreeThreaded: boolean;
  /** Such as win-amd64 or win-arm64. */
  readonly platform: string;
}

export function isNewEnough(python: Python): boolean {
  return python.major === 3 && python.minor >= OLDEST_MINOR;
}

export function versionOf(python: Python): string {
  return `${python.major}.${python.minor}${python.isFreeThreaded ? "t" : ""}`;
}

export async function findPythons(system: System, signal: AbortSignal): Promise<Python[]> {
  const files = await (system.platform === "win32" ? windowsFiles(system, signal) : posixFiles(system));
  const probed = await Promise.all([...new Set(files)].map((file) => probe(system, file, signal)));
  return probed.filter((python) => python !== undefined).sort((a, b) => distance(a) - distance(b));
}

// Older versions come before newer ones, whose wheels may not exist yet. A free-threaded build has fewest.
function distance(python: Python): number {
  if (!isNewEnough(python)) return 10_000 - (python.major * 100 + python.minor);
  if (python.isFreeThreaded) return 100 + python.minor;
  return python.minor <= BEST_MINOR ? BEST_MINOR - python.minor : python.minor;
}

async function probe(system: System, command: string, signal: AbortSignal): Promise<Python | undefined> {
  const { ok, output } = await system.run({ command, args: ["-E", "-S", "-c", PROBE] }, { signal: limited(signal) });
  const match = ok ? /^python (\d+) (\d+) ([01]) ([01]) (\S+)\s*$/m.exec(output) : null;
  if (!match) return undefined;
  const [, major, minor, is64Bit, isFreeThreaded, platform = ""] = match;
  const build = { is64Bit: is64Bit === "1", isFreeThreaded: isFreeThreaded === "1", platform };
  return { command, major: Number(major), minor: Number(minor), ...build };
}

function limited(signal: AbortSignal): AbortSignal {
  return AbortSignal.any([signal, AbortSignal.timeout(PROBE_MILLISECONDS)]);
}

async function posixFiles(system: System): Promise<string[]> {
  const paths = pathsOf(system);
  const installs = [
    ...(system.platform === "darwin"
      ? await inside(system, "/Library/Frameworks/Python.framework/Versions", /^3/)
      : []),
    ...(await inside(system, system.home, /^(ana|mini)(conda|forge)3$/)),
  ];
  const folders = [
    ...searchPath(system),
    ...usualFolders(system),
    ...installs.map((folder) => paths.join(folder, "bin")),
  ];
  const files = await Promise.all(folders.map((folder) => inside(system, folder, /^python(3(\.\d+)?)?$/)));
  // Apple's is too old, and on a new Mac it is a stub that opens a dialog about developer tools.
  return files.flat().filter((file) => !(system.platform === "darwin" && file.startsWith("/usr/bin/")));
}

async function windowsFiles(system: System, signal: AbortSignal): Promise<string[]> {
  const paths = pathsOf(system);
  const local = system.env.LOCALAPPDATA ?? paths.join(system.home, "AppData", "Local");
  const folders = [
    ...(await inside(system, paths.join(local, "Programs", "Python"), /^Python3/i)),
    ...(await inside(system, paths.join(local, "Python"), /^pythoncore-3/i)),
    ...(await inside(system, system.env.ProgramFiles ?? "C:\\Program Files", /^Python3/i)),
    ...(await inside(system, system.home, /^(ana|mini)(conda|forge)3$/i)),
    ...searchPath(system),
    ...usualFolders(system),
  ];
  const files = await Promise.all(folders.map((folder) => inside(system, folder, /^python(3\.\d+)?\.exe$/i)));
  return [...(await registered(system, signal)), ...files.flat()];
}

/** What the `py` launcher knows. The installer from python.org leaves PATH alone by default. */
async function registered(system: System, signal: AbortSignal): Promise<string[]> {
  const command = await findIn(system, [...searchPath(system), system.env.SystemRoot ?? "C:\\Windows"], "py");
  if (!command) return [];
  const { output } = await system.run({ command, args: ["-0p"] }, { signal: limited(signal) });
  return output.match(/[A-Z]:\\.*\.exe/gi) ?? [];
}

async function inside(system: System, folder: string, pattern: RegExp): Promise<string[]> {
  const names = await system.list(folder);
  return names.filter((name) => pattern.test(name)).map((name) => pathsOf(system).join(folder, name));
}
