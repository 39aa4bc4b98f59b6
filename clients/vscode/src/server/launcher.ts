// Decides which program is the server, and sets it up if it is not there yet.

import { mkdir, readdir } from "node:fs/promises";
import path from "node:path";
import { type ExtensionContext, type LogOutputChannel, ProgressLocation, window } from "vscode";
import { settings } from "../settings";
import { Environments } from "../setup/environments";
import { type Job, pythonIn } from "../setup/install";
import { addToEnvironment, CarriedPython, type Language, LANGUAGES } from "../setup/languages";
import { diagnose, Problem, problems } from "../setup/problems";
import { findServer } from "../setup/programs";
import { type Outcome, type Program, realSystem } from "../setup/system";
import type { TerminalCommand } from "../terminal";

export class Launcher {
  /** Also where programs run, so that nothing in the workspace is found by a relative path. */
  readonly storage: string;

  constructor(
    private readonly context: ExtensionContext,
    private readonly log: LogOutputChannel,
    private readonly terminal: TerminalCommand,
  ) {
    this.storage = context.globalStorageUri.fsPath;
  }

  /** Rejects with a Problem. */
  async program(signal: AbortSignal): Promise<Program> {
    try {
      await mkdir(this.storage, { recursive: true });
      const program = await this.concordant(this.job(signal));
      await this.terminal.follow(program);
      return { ...program, args: [...program.args, "serve"] };
    } catch (error) {
      if (error instanceof Problem) throw error;
      this.log.error(error as Error);
      throw diagnose(String(error), "");
    }
  }

  /** Runs one command of the program that the server is, once that is set up. */
  async run(args: string[], signal: AbortSignal): Promise<Outcome> {
    const job = this.job(signal);
    const program = await this.concordant(job);
    const env = { ...program.env, PYTHONIOENCODING: "utf-8" };
    return job.system.run({ ...program, args: [...program.args, ...args], env }, { signal, onLine: job.log });
  }

  async discard(): Promise<void> {
    const carried = await CarriedPython.find(this.job(), this.storage);
    await (carried ?? (await this.environments())).discard();
  }

  async addLanguage(language: Language): Promise<void> {
    const job = this.job();
    try {
      await mkdir(this.storage, { recursive: true });
      const place = (await CarriedPython.find(job, this.storage)) ?? (await this.environment(job));
      await withProgress(job, `Adding ${LANGUAGES[language].name}`, (shown) =>
        place instanceof CarriedPython ? place.add(shown, language) : addToEnvironment(shown, place, language),
      );
    } catch (error) {
      if (!(error instanceof Problem)) this.log.error(error as Error); // A program's own words are there already.
      throw error;
    }
  }

  private async concordant(job: Job): Promise<Program> {
    const setting = settings.serverPath();
    if (setting) {
      const command = await findServer(job.system, setting);
      if (!command) throw problems.serverPath(setting);
      return { command, args: [] };
    }
    const carried = await CarriedPython.find(job, this.storage);
    if (carried) return carried.program("-m", "concordant");
    return pythonIn(job.system, await this.environment(job), "-m", "concordant");
  }

  private async environment(job: Job): Promise<string> {
    const environments = await this.environments();
    const current = await environments.current(job);
    if (current) {
      void environments.tidy(current);
      return current;
    }
    try {
      return await withProgress(job, "Setting up Concordant", (shown) => environments.create(shown));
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

  private job(signal = new AbortController().signal): Job {
    const proxy = settings.proxy();
    const system = realSystem(
      this.storage,
      this.context.asAbsolutePath("dist"),
      proxy ? { http_proxy: proxy, https_proxy: proxy, HTTP_PROXY: proxy, HTTPS_PROXY: proxy } : {},
    );
    const log = (line: string): void => {
      this.log.info(line);
    };
    return { system, signal, log, report: log };
  }
}

function withProgress<T>(job: Job, title: string, work: (job: Job) => Promise<T>): Thenable<T> {
  const options = { location: ProgressLocation.Notification, title, cancellable: true };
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
