// The private environments in the extension's storage, which all windows share.
//
// Each attempt gets a new folder, and the file `ready` is written last. So an install that was cut short is never
// used, and a pip that outlived its window cannot spoil the next attempt. A window marks the folder that it uses
// with its process number, so that an upgrade never deletes a running server.

import { createHash } from "node:crypto";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { findInstallers, firstThatWorks, install, type Job, pythonIn } from "./install";
import { problems } from "./problems";

const PREFIX = "env-"; // Short, because Windows limits the length of a path.
const READY = "ready";
const USED_BY = "used-by-";
const STALE_LOCK_MILLISECONDS = 20_000; // A live window renews its lock twice in this time.
const POLL_MILLISECONDS = 500;
const IS_INSTALLED = "import importlib.util, sys; sys.exit(importlib.util.find_spec('concordant') is None)";

export class Environments {
  constructor(
    private readonly storage: string,
    private readonly wheel: string,
  ) {}

  /** The working environment for this wheel, if there is one. */
  async current(job: Job): Promise<string | undefined> {
    const stamp = await this.stamp();
    return this.claim(job, (ready) => ready === stamp);
  }

  /** Any working environment, to get by with while an upgrade cannot be installed. */
  earlier(job: Job): Promise<string | undefined> {
    return this.claim(job, () => true);
  }

  /** Installs the wheel, or waits for the window that is doing so. */
  async create(job: Job): Promise<string> {
    const release = await this.lock(job);
    try {
      const folder = (await this.current(job)) ?? (await this.build(job));
      await this.prune((other) => other !== folder);
      return folder;
    } finally {
      await release().catch(() => undefined); // Already gone, if the computer slept for long.
    }
  }

  /** Makes the next start install afresh. */
  async discard(): Promise<void> {
    for (const folder of await this.folders()) await rm(path.join(folder, READY), { force: true });
  }

  /** Deletes what earlier versions left, once no window runs them. */
  async tidy(current: string): Promise<void> {
    await this.prune(async (other) => other !== current && (await readyStamp(other)) !== undefined);
  }

  private async build(job: Job): Promise<string> {
    await this.prune(async (folder) => (await readyStamp(folder)) === undefined);
    job.report("Looking for Python");
    const installers = await findInstallers(job).finally(() => {
      if (job.signal.aborted) throw problems.cancelled();
    });
    return firstThatWorks(installers, async (installer) => {
      const folder = await mkdtemp(path.join(this.storage, PREFIX));
      try {
        await markUsed(folder);
        await install(job, installer, folder, this.wheel);
        await writeFile(path.join(folder, READY), await this.stamp());
        return folder;
      } catch (error) {
        await remove(folder);
        throw error;
      }
    });
  }

  private async claim(job: Job, suits: (stamp: string) => boolean): Promise<string | undefined> {
    for (const folder of await this.folders()) {
      const stamp = await readyStamp(folder);
      if (stamp === undefined || !suits(stamp)) continue;
      // An environment breaks when the Python that it was made from is upgraded or removed.
      const { ok } = await job.system.run(pythonIn(job.system, folder, "-c", IS_INSTALLED), job);
      if (!ok) continue;
      await markUsed(folder);
      return folder;
    }
    return undefined;
  }

  private async lock(job: Job): Promise<() => Promise<void>> {
    await mkdir(this.storage, { recursive: true });
    const options = {
      lockfilePath: path.join(this.storage, "setup.lock"),
      stale: STALE_LOCK_MILLISECONDS,
      onCompromised: (error: Error) => {
        job.log(`Another window took over the lock, which only costs time: ${error.message}`);
      },
    };
    while (!job.signal.aborted) {
      try {
        return await lockfile.lock(this.storage, options);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
        job.report("Waiting for another window to finish");
        await sleep(POLL_MILLISECONDS);
      }
    }
    throw problems.cancelled();
  }

  private async prune(isUnwanted: (folder: string) => boolean | Promise<boolean>): Promise<void> {
    for (const folder of await this.folders()) {
      if ((await isUnwanted(folder)) && !(await isUsedElsewhere(folder))) await remove(folder);
    }
  }

  private async folders(): Promise<string[]> {
    const names = await readdir(this.storage).catch(() => []);
    return names.filter((name) => name.startsWith(PREFIX)).map((name) => path.join(this.storage, name));
  }

  private async stamp(): Promise<string> {
    const digest = createHash("sha256").update(await readFile(this.wheel));
    return `1 ${digest.digest("hex")}`; // The version of this layout, and the wheel.
  }
}

function readyStamp(folder: string): Promise<string | undefined> {
  return readFile(path.join(folder, READY), "utf8").catch(() => undefined);
}

async function markUsed(folder: string): Promise<void> {
  for (const pid of await users(folder)) {
    if (!isRunning(pid)) await rm(path.join(folder, `${USED_BY}${pid}`), { force: true });
  }
  await writeFile(path.join(folder, `${USED_BY}${process.pid}`), "");
}

async function users(folder: string): Promise<number[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => name.startsWith(USED_BY)).map((name) => Number(name.slice(USED_BY.length)));
}

async function isUsedElsewhere(folder: string): Promise<boolean> {
  return (await users(folder)).some((pid) => pid !== process.pid && isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0); // Signal 0 only asks.
  } catch {
    return false;
  }
}

// Windows keeps a file busy for a moment after its program ends. What stays is removed another time.
export async function remove(folder: string): Promise<void> {
  for (const target of [path.join(folder, READY), folder]) {
    await rm(target, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
}
