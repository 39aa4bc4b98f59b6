// The folders and the lock are real. Only Python is pretended.

import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rm, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Environments } from "../../src/setup/environments";
import type { Outcome, System } from "../../src/setup/system";
import { jobOn, mac, python } from "./computer";

const DONE = { ok: true, output: "" };
let storage: string;
let wheel: string;
let installs: number;

beforeEach(async () => {
  storage = await mkdtemp(path.join(tmpdir(), "concordant-"));
  wheel = path.join(storage, "server.whl");
  await writeFile(wheel, "version 1");
  installs = 0;
});
afterEach(() => rm(storage, { recursive: true }));

function computer(pip: () => Outcome | Promise<Outcome> = () => DONE, broken = "none"): System {
  const base = mac({ "/usr/local/bin/python3": python(12) });
  return {
    ...base,
    run: async (program, options) => {
      if (!program.command.startsWith(storage)) return base.run(program, options);
      if (!program.args.includes("pip")) return { ok: !program.command.startsWith(broken), output: "" };
      installs++;
      return pip();
    },
  };
}

const window = () => new Environments(storage, wheel);
const folders = async () => (await readdir(storage)).filter((name) => name.startsWith("env-"));

test("installs once, and finds the result again", async () => {
  expect(await window().current(jobOn(computer()))).toBeUndefined();
  const folder = await window().create(jobOn(computer()));
  expect(await window().current(jobOn(computer()))).toBe(folder);
  expect(installs).toBe(1);
});

test("a second window waits for the first, and shares its install", async () => {
  const second = jobOn(computer());
  let waiting: Promise<string> | undefined;
  const slowPip = async (): Promise<Outcome> => {
    waiting = window().create(second);
    await expect.poll(() => second.steps, { timeout: 20_000 }).toContain("Waiting for another window to finish");
    return DONE;
  };
  expect(await window().create(jobOn(computer(slowPip)))).toBe(await waiting);
  expect(installs).toBe(1);
});

test("recovers from a window that was killed while it installed", async () => {
  await mkdir(path.join(storage, "env-half", "bin"), { recursive: true });
  await mkdir(path.join(storage, "setup.lock"));
  await utimes(path.join(storage, "setup.lock"), 0, 0);
  expect(await window().current(jobOn(computer()))).toBeUndefined();
  const folder = await window().create(jobOn(computer()));
  expect(await folders()).toEqual([path.basename(folder)]);
});

test("cancelling leaves nothing behind, and frees the lock", async () => {
  const cancel = new AbortController();
  const pip = (): Outcome => {
    cancel.abort();
    return { ok: false, output: "" };
  };
  await expect(window().create(jobOn(computer(pip), cancel.signal))).rejects.toMatchObject({ kind: "cancelled" });
  expect(await readdir(storage)).toEqual(["server.whl"]);
});

test("a new wheel replaces the old environment", async () => {
  const old = await window().create(jobOn(computer()));
  await writeFile(wheel, "version 2");
  expect(await window().current(jobOn(computer()))).toBeUndefined();
  expect(await window().create(jobOn(computer()))).not.toBe(old);
  expect(existsSync(old)).toBe(false);
});

test("an upgrade spares the environment of another window until that window ends", async () => {
  const old = await window().create(jobOn(computer()));
  const mark = path.join(old, `used-by-${process.ppid}`);
  await writeFile(mark, "");
  await writeFile(wheel, "version 2");
  const upgraded = await window().create(jobOn(computer()));
  expect(existsSync(old)).toBe(true);
  await rm(mark);
  await window().tidy(upgraded);
  expect(await folders()).toEqual([path.basename(upgraded)]);
});

test("a failed upgrade keeps the earlier version", async () => {
  const old = await window().create(jobOn(computer()));
  await writeFile(wheel, "version 2");
  const offline = jobOn(computer(() => ({ ok: false, output: "ConnectionError" })));
  await expect(window().create(offline)).rejects.toMatchObject({ kind: "network" });
  expect(await window().earlier(offline)).toBe(old);
});

test("an environment whose Python has gone is rebuilt", async () => {
  const old = await window().create(jobOn(computer()));
  const folder = await window().create(jobOn(computer(undefined, old)));
  expect(folder).not.toBe(old);
  expect(await folders()).toEqual([path.basename(folder)]);
});

test("Reinstall starts afresh", async () => {
  await window().create(jobOn(computer()));
  await window().discard();
  await window().create(jobOn(computer()));
  expect(installs).toBe(2);
  expect(await folders()).toHaveLength(1);
});
