// The `concordant` command of the integrated terminal. The scripts never change, and take the server's place from
// the environment: it moves with each upgrade, and cmd.exe would misread an accent in a path that a script spelled out.

import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Program } from "./system";

const SCRIPTS = {
  concordant: '#!/bin/sh\nexec "$CONCORDANT_PROGRAM" $CONCORDANT_ARGUMENTS "$@"\n', // Also for Git Bash.
  "concordant.cmd": '@"%CONCORDANT_PROGRAM%" %CONCORDANT_ARGUMENTS% %*\r\n',
};

export async function writeShims(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(SCRIPTS)) {
    const file = path.join(folder, name);
    if ((await readFile(file, "utf8").catch(() => "")) !== text) await writeFile(file, text, { mode: 0o755 });
  }
}

export function variablesFor({ command, args, env }: Program): Record<string, string> {
  return { ...env, CONCORDANT_PROGRAM: command, CONCORDANT_ARGUMENTS: args.join(" ") };
}
