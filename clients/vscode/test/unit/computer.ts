// A pretend computer: its files, and what each of its programs prints.

import path from "node:path";
import type { Job } from "../../src/setup/install";
import type { Outcome, Program, System } from "../../src/setup/system";

export const python = (minor: number, bits = 64, build = "0 win-amd64"): Outcome => ({
  ok: true,
  output: `python 3 ${minor} ${bits === 64 ? 1 : 0} ${build}\r\n`,
});

export type Computer = System & { ran: Program[] };

function computer(platform: NodeJS.Platform, home: string, env: NodeJS.ProcessEnv, programs: Record<string, Outcome>) {
  const { sep } = platform === "win32" ? path.win32 : path.posix;
  const ran: Program[] = [];
  const system: Computer = {
    platform,
    home,
    carried: `${home}${sep}extension`,
    env,
    ran,
    exists: (file) => Promise.resolve(file in programs),
    list: (folder) => {
      const below = Object.keys(programs).filter((file) => file.startsWith(folder + sep));
      return Promise.resolve([...new Set(below.flatMap((file) => file.slice(folder.length + 1).split(sep, 1)))]);
    },
    run: (program) => {
      ran.push(program);
      return Promise.resolve(programs[program.command] ?? { ok: false, output: "ENOENT" });
    },
  };
  return system;
}

export const HOME = "C:\\Users\\Zoë B";
export const LOCAL = `${HOME}\\AppData\\Local`;

export function windows(programs: Record<string, Outcome>, searchPath = ""): Computer {
  const Path = `C:\\Windows\\system32;${LOCAL}\\Microsoft\\WindowsApps;${searchPath}`;
  return computer("win32", HOME, { Path, LOCALAPPDATA: LOCAL, SystemRoot: "C:\\Windows" }, programs);
}

/** With the PATH of a program that was started from the Dock. */
export function mac(programs: Record<string, Outcome>, searchPath = "/usr/bin:/bin:/usr/sbin:/sbin"): Computer {
  return computer("darwin", "/Users/zoe", { PATH: searchPath }, programs);
}

export function jobOn(system: System, signal = new AbortController().signal): Job & { steps: string[] } {
  const steps: string[] = [];
  return { system, signal, steps, report: (step) => steps.push(step), log: () => undefined };
}
