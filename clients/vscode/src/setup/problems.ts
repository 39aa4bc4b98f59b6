// Everything that can keep the server from running, in a writer's words, each with the buttons that help.

import { BEST_MINOR, OLDEST_MINOR } from "./pythons";

export type Remedy = "getPython" | "getRuntime" | "retry" | "proxy" | "setting" | "reinstall" | "log" | "turnOff";

export class Problem extends Error {
  constructor(
    readonly kind: string,
    message: string,
    readonly remedies: readonly Remedy[],
  ) {
    super(message);
  }
}

const INSTALL = `Install Python 3.${BEST_MINOR}, which is free, and then choose Try Again.`;

function needsPython(kind: string, cause: string): Problem {
  return new Problem(kind, `${cause} ${INSTALL}`, ["getPython", "retry"]);
}

export const problems = {
  noPython: () => needsPython("noPython", "Concordant needs Python, and found none on this computer."),
  oldPython: (version: string) =>
    needsPython("oldPython", `Concordant needs Python 3.${OLDEST_MINOR} or later, and this computer has ${version}.`),
  smallPython: () => needsPython("smallPython", "Concordant needs a 64-bit Python, and this computer's is 32-bit."),
  noWheels: (version: string) =>
    needsPython("noWheels", `Some parts of Concordant are not available for this computer's Python ${version}.`),
  noVenv: () =>
    new Problem("noVenv", "Concordant needs the system package python3-venv. Install it, and then choose Try Again.", [
      "retry",
      "log",
    ]),
  noRuntime: () =>
    new Problem(
      "noRuntime",
      "Concordant needs Microsoft's Visual C++ Redistributable, which is free. Install it, and then choose Try Again.",
      ["getRuntime", "retry", "log"],
    ),
  network: () =>
    new Problem(
      "network",
      "Concordant could not download its parts from the Python Package Index. It needs the internet only for this " +
        "set-up. Check your connection or your company's proxy.",
      ["retry", "proxy", "log"],
    ),
  diskFull: () =>
    new Problem("diskFull", "The disk is full. Concordant needs about 1 GB free to set itself up.", ["retry"]),
  failed: () => new Problem("failed", "Concordant could not set itself up. The log says why.", ["log", "retry"]),
  cancelled: () =>
    new Problem("cancelled", "Set-up was cancelled, so Concordant is not checking your text.", ["retry", "turnOff"]),
  serverPath: (setting: string) =>
    new Problem(
      "serverPath",
      `Concordant found no program at "${setting}". Give the Server Path setting a full path, or clear it.`,
      ["setting"],
    ),
  crashed: (isOwnServer: boolean) =>
    new Problem("crashed", "Concordant keeps stopping, so it is not checking your text.", [
      "retry",
      isOwnServer ? "reinstall" : "setting",
      "log",
    ]),
};

const DISK_FULL = /No space left|not enough space|ENOSPC/i;
const NO_VENV = /ensurepip is not\s+available|No module named '?(venv|ensurepip)/i;
const NETWORK = new RegExp(
  "connection broken|(Connection|Proxy|SSL|ReadTimeout|Protocol)Error|CERTIFICATE_VERIFY_FAILED|Could not fetch URL|" +
    "HTTP error [45]|Failed to (fetch|download)|error sending request|incomplete-download",
  "i",
);
const NO_WHEELS = /No matching distribution|ResolutionImpossible|No solution found/i;

/** The cause of a failed step, from what pip, venv or uv printed. */
export function diagnose(output: string, version: string): Problem {
  if (DISK_FULL.test(output)) return problems.diskFull();
  if (NO_VENV.test(output)) return problems.noVenv();
  if (output.includes("DLL load failed")) return problems.noRuntime();
  if (output.includes("Installing collected")) return problems.failed(); // Every download had ended well.
  // Without a network pip also ends with "No matching distribution", so this comes first.
  if (NETWORK.test(output)) return problems.network();
  return NO_WHEELS.test(output) ? problems.noWheels(version) : problems.failed();
}
