// Where programs are. Every result is an absolute path, so the open folder can never supply one.

import { pathsOf, type System } from "./system";

/** The absolute entries of PATH. A relative or empty one means "the current folder". */
export function searchPath(system: System): string[] {
  const paths = pathsOf(system);
  const name = Object.keys(system.env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
  return (system.env[name] ?? "")
    .split(paths.delimiter)
    .map(unquoted)
    .filter((folder) => paths.isAbsolute(folder));
}

export function executable(system: System, name: string): string {
  return system.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
}

export async function findIn(system: System, folders: string[], name: string): Promise<string | undefined> {
  for (const folder of folders) {
    const file = pathsOf(system).join(folder, executable(system, name));
    if (await system.exists(file)) return file;
  }
  return undefined;
}

/** An editor started from the Dock has a short PATH, and no PATH holds what was installed a minute ago. */
export function usualFolders(system: System): string[] {
  const local = pathsOf(system).join(system.home, ".local", "bin");
  if (system.platform === "win32") return [local];
  const managed = system.platform === "darwin" ? ["/opt/homebrew/bin", "/opt/local/bin"] : ["/usr/bin"];
  return [local, "/usr/local/bin", ...managed];
}

/** The one that a macOS package carries, or else the user's. */
export function findUv(system: System): Promise<string | undefined> {
  const cargo = pathsOf(system).join(system.home, ".cargo", "bin");
  const carried = pathsOf(system).join(system.carried, "uv");
  return findIn(system, [carried, ...searchPath(system), ...usualFolders(system), cargo], "uv");
}

/** The program that `concordant.serverPath` names: a full path, one under `~`, or a name on PATH. */
export async function findServer(system: System, setting: string): Promise<string | undefined> {
  const paths = pathsOf(system);
  const file = unquoted(setting.trim()).replace(/^~(?=[\\/])/, () => system.home);
  if (paths.isAbsolute(file)) return findIn(system, [paths.dirname(file)], paths.basename(file));
  if (file !== paths.basename(file)) return undefined;
  return findIn(system, [...searchPath(system), ...usualFolders(system)], file);
}

// Windows adds quotes to "Copy as path", and allows them in PATH.
function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}
