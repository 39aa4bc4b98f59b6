// Installs the server's wheel into one folder, with the first Python or uv that can.

import { diagnose, Problem, problems } from "./problems";
import { findUv } from "./programs";
import { BEST_MINOR, findPythons, isNewEnough, type Python, versionOf } from "./pythons";
import { pathsOf, type Program, type System } from "./system";

/** One run of the set-up. */
export interface Job {
  readonly system: System;
  readonly signal: AbortSignal;
  readonly report: (step: string) => void;
  readonly log: (line: string) => void;
}

export interface Installer {
  readonly version: string;
  /** Installers with the same build take the same wheels. */
  readonly build: string;
  readonly create: (folder: string) => Program;
  readonly install: (folder: string, wheel: string) => Program;
}

// Writers have no compiler, and a wheel runs no code while it installs.
export const WHEELS_ONLY = ["--only-binary", ":all:"];
// Compiling every module would double the time. Python compiles those that it imports.
export const PIP_OPTIONS = [
  "--no-compile",
  "--no-input",
  "--disable-pip-version-check",
  "--progress-bar=off",
  "--retries=2",
];
// The native libraries fail here if they are going to, and the first start is quicker afterwards.
const TRIAL = "import concordant.lsp, onnxruntime, spacy";

export function pythonIn(system: System, folder: string, ...args: string[]): Program {
  const parts = system.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"];
  // -I keeps the current folder and PYTHONPATH from supplying modules.
  return { command: pathsOf(system).join(folder, ...parts), args: ["-I", ...args] };
}

/** The ways to install, best first: pip before uv, because it obeys a company's pip configuration. */
export async function findInstallers({ system, signal }: Job): Promise<Installer[]> {
  const [pythons, uv] = await Promise.all([findPythons(system, signal), findUv(system)]);
  const suitable = pythons.filter((python) => isNewEnough(python) && python.is64Bit);
  const installers = suitable.map((python) => withPip(system, python));
  if (uv) installers.push(withUv(system, uv));
  if (installers.length > 0) return installers;
  const [best] = pythons;
  if (!best) throw problems.noPython();
  throw isNewEnough(best) ? problems.smallPython() : problems.oldPython(versionOf(best));
}

function withPip(system: System, python: Python): Installer {
  return {
    version: versionOf(python),
    build: `${versionOf(python)} ${python.platform}`,
    create: (folder) => ({ command: python.command, args: ["-I", "-m", "venv", folder] }),
    install: (folder, wheel) => pythonIn(system, folder, "-m", "pip", "install", ...PIP_OPTIONS, ...WHEELS_ONLY, wheel),
  };
}

// uv downloads a Python if the computer lacks this one.
function withUv(system: System, command: string): Installer {
  const version = `3.${BEST_MINOR}`;
  return {
    version,
    build: "uv",
    create: (folder) => ({ command, args: ["venv", "--no-project", "--allow-existing", "--python", version, folder] }),
    install: (folder, wheel) => ({
      command,
      args: ["pip", "install", "--python", pythonIn(system, folder).command, ...WHEELS_ONLY, wheel],
    }),
  };
}

/** Calls `attempt` with each installer until one works, skipping those that would fail in the same way. */
export async function firstThatWorks<T>(installers: Installer[], attempt: (one: Installer) => Promise<T>): Promise<T> {
  const hopeless = new Set<string>();
  let first: Problem | undefined;
  for (const installer of installers) {
    if (hopeless.has(installer.build)) continue;
    try {
      return await attempt(installer);
    } catch (error) {
      if (!(error instanceof Problem) || ["cancelled", "network", "diskFull"].includes(error.kind)) throw error;
      if (error.kind === "noWheels") hopeless.add(installer.build);
      first ??= error;
    }
  }
  throw first ?? problems.noPython();
}

export async function install(job: Job, installer: Installer, folder: string, wheel: string): Promise<void> {
  const { version } = installer;
  await step(job, `Preparing a private copy of Python ${version}`, installer.create(folder), version);
  await step(job, "Downloading its parts", installer.install(folder, wheel), version);
  await step(job, "Checking that it works", pythonIn(job.system, folder, "-c", TRIAL), version);
}

/** Runs a program and reports its progress. Rejects with a Problem, which may name Python's `version`. */
export async function step(job: Job, title: string, program: Program, version = ""): Promise<void> {
  job.report(title);
  job.log([program.command, ...program.args].join(" "));
  const onLine = (line: string): void => {
    job.log(line);
    const progress = progressOf(line);
    if (progress) job.report(progress);
  };
  const { ok, output } = await job.system.run(program, { signal: job.signal, onLine });
  if (job.signal.aborted) throw problems.cancelled();
  if (!ok) throw diagnose(output, version);
}

function progressOf(line: string): string | undefined {
  if (/^(Installing collected|Prepared \d+)/.test(line)) return "Installing its parts";
  const name = /^(?:Collecting|Downloading) ([\w.-]+)/.exec(line)?.[1];
  return name && `Downloading ${name}`;
}
