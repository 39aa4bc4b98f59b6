// Decides which program is the server, and sets it up if it is not there yet.

import { mkdir, readdir } from "node:fs/promises";
import path from "node:path";
import { type ExtensionContext, type LogOutputChannel, ProgressLocation, window } from "vscode";
import { settings } from "../settings";
import { Environments } from "../setup/environments";
import { type Job, pythonIn } from "../setup/install";
import { diagnose, Problem, problems } from "../setup/problems";
import { findServer } from "../setup/programs";
import { type Program, realSystem } from "../setup/system";

export class Launcher {
  /** Also where programs run, so that nothing in the workspace is found by a relative path. */
  readonly storage: string;

  constructor(
    private readonly context: ExtensionContext,
    private readonly log: LogOutputChannel,
  ) {
    this.storage = context.globalStorageUri.fsPath;
  }

  /** Rejects with a Problem. */
  async program(signal: AbortSignal): Promise<Program> {
    try {
      await mkdir(this.storage, { recursive: true });
      const job = this.job(signal);
      const setting = settings.serverPath();
      if (!setting) return pythonIn(job.system, await this.environment(job), "-m", "concordant", "serve");
      const command = await findServer(job.system, setting);
      if (!command) throw problems.serverPath(setting);
      return { command, args: ["serve"] };
    } catch (error) {
      if (error instanceof Problem) throw error;
      this.log.error(error as Error);
      throw diagnose(String(error), "");
    }
  }

  async discard(): Promise<void> {
    await (await this.environments()).discard();
  }

  private async environment(job: Job): Promise<string> {
    const environments = await this.environments();
    const current = await environments.current(job);
    if (current) {
      void environments.tidy(current);
      return current;
    }
    try {
      return await withProgress(job, (shown) => environments.create(shown));
    } catch (error) {
      const earlier = await environments.earlier(job);
      if (!earlier) throw error;
      this.log.warn(`The upgrade failed: ${String(error)}`);
      void window.showWarningMessage("Concordant did not finish its upgrade. It runs the earlier version for now.");
      return earlier;
    }
  }

  private async environments(): Promise<Environments> {
    const folder = this.context.asAbsolutePath(path.join("dist", "server"));
    const wheel = (await readdir(folder)).find((name) => name.endsWith(".whl"));
    if (!wheel) throw new Error(`There is no wheel in ${folder}.`);
    return new Environments(this.storage, path.join(folder, wheel));
  }

  private job(signal: AbortSignal): Job {
    const proxy = settings.proxy();
    const system = realSystem(
      this.storage,
      proxy ? { http_proxy: proxy, https_proxy: proxy, HTTP_PROXY: proxy, HTTPS_PROXY: proxy } : {},
    );
    const log = (line: string): void => {
      this.log.info(line);
    };
    return { system, signal, log, report: log };
  }
}

function withProgress<T>(job: Job, work: (job: Job) => Promise<T>): Thenable<T> {
  const options = { location: ProgressLocation.Notification, title: "Setting up Concordant", cancellable: true };
  return window.withProgress(options, (progress, token) => {
    const button = new AbortController();
    token.onCancellationRequested(() => {
      button.abort();
    });
    const report = (step: string): void => {
      progress.report({ message: `${step}…` });
    };
    return work({ ...job, report, signal: AbortSignal.any([job.signal, button.signal]) });
  });
}
