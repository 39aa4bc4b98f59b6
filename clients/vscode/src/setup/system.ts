// What the set-up needs from the operating system, as a value, so that tests can play Windows and macOS.

import { spawn } from "node:child_process";
import { lstat, readdir } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";

export interface Program {
  readonly command: string;
  readonly args: readonly string[];
  /** Variables that it needs, beyond the editor's. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface RunOptions {
  readonly signal: AbortSignal;
  readonly onLine?: (line: string) => void;
}

export interface Outcome {
  readonly ok: boolean;
  readonly output: string;
}

export interface System {
  readonly platform: NodeJS.Platform;
  readonly env: NodeJS.ProcessEnv;
  readonly home: string;
  /** The extension's folder of what its package carries. */
  readonly carried: string;
  exists(file: string): Promise<boolean>;
  /** The names in a folder, or none if it cannot be read. */
  list(folder: string): Promise<string[]>;
  /** Never rejects: a program that cannot start, or is cancelled, has failed. */
  run(program: Program, options: RunOptions): Promise<Outcome>;
}

export function pathsOf(system: System): path.PlatformPath {
  return system.platform === "win32" ? path.win32 : path.posix;
}

/** Programs run in `cwd`, which must not be the workspace: tools read settings and modules from there. */
export function realSystem(cwd: string, carried: string, extraEnv: NodeJS.ProcessEnv = {}): System {
  const env = {
    ...process.env,
    ...extraEnv,
    PIP_USER: "0", // A user's `user = true` makes pip refuse to install into an environment.
    // A company's proxy has its certificate in the system's store. Older releases of uv know only the second name.
    UV_SYSTEM_CERTS: "true",
    UV_NATIVE_TLS: "true",
    PYTHON_MANAGER_AUTOMATIC_INSTALL: "false", // Looking for a Python on Windows must not install one.
  };
  return {
    platform: process.platform,
    env,
    home: homedir(),
    carried,
    // Not stat, which fails on the aliases of Windows Store programs.
    exists: (file) =>
      lstat(file).then(
        (entry) => !entry.isDirectory(),
        () => false,
      ),
    list: (folder) => readdir(folder).catch(() => []),
    // Windows refuses some programs at once, by an exception instead of an event.
    run: (program, options) =>
      run(program, cwd, { ...env, ...program.env }, options).catch((error: unknown) => ({
        ok: false,
        output: String(error),
      })),
  };
}

function run(program: Program, cwd: string, env: NodeJS.ProcessEnv, options: RunOptions): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = spawn(program.command, program.args, { cwd, env, signal: options.signal, windowsHide: true });
    let output = "";
    child.stdin.end();
    for (const stream of [child.stdout, child.stderr]) {
      let unfinished = "";
      stream.setEncoding("utf8").on("data", (chunk: string) => {
        output += chunk;
        const lines = (unfinished + chunk).split(/\r?\n/);
        unfinished = lines.pop() ?? "";
        lines.forEach((line) => options.onLine?.(line));
      });
    }
    child.on("error", (error) => {
      resolve({ ok: false, output: output + error.message });
    });
    child.on("close", (status) => {
      resolve({ ok: status === 0, output });
    });
  });
}
