// The server's life in this window: set-up, start, recovery from a crash, and stop.

import { EventEmitter, type LogOutputChannel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Status } from "../protocol";
import { settings } from "../settings";
import { Problem, problems } from "../setup/problems";
import { Connection } from "./connection";
import type { Launcher } from "./launcher";

// A rare crash is mended in silence. This many, this close together, will not mend by themselves.
const CRASH_LIMIT = 3;
const CRASH_MILLISECONDS = 3 * 60_000;

export type State =
  { kind: "stopped" | "starting" } | { kind: "running"; status?: Status } | { kind: "failed"; problem: Problem };

export class Server {
  state: State = { kind: "stopped" };
  private readonly changes = new EventEmitter<State>();
  readonly onDidChange = this.changes.event;
  private connection?: Connection;
  private life?: { stop: AbortController; done: Promise<void> };

  constructor(
    private readonly launcher: Launcher,
    private readonly log: LogOutputChannel,
  ) {}

  /** The client, while the server is running. */
  get client(): LanguageClient | undefined {
    return this.state.kind === "running" ? this.connection?.client : undefined;
  }

  /** The answer to one of the server's own requests: undefined if it cannot be asked, or fails. */
  async ask<T>(method: string, params: object): Promise<T | null | undefined> {
    const { client } = this;
    return client?.sendRequest<T | null>(method, params).catch((error: unknown) => {
      client.warn(`${method} failed.`, error, false);
      return undefined;
    });
  }

  /** Does nothing while the server runs, after it has failed, or where it is turned off. */
  start(): void {
    if (this.life || !settings.enabled()) return;
    const stop = new AbortController();
    this.life = { stop, done: this.live(stop.signal) };
  }

  async stop(): Promise<void> {
    const life = this.life;
    life?.stop.abort();
    await life?.done;
    if (this.life !== life) return; // Another caller has restarted it meanwhile.
    this.life = undefined;
    this.enter({ kind: "stopped" });
  }

  async restart(): Promise<void> {
    await this.stop();
    this.start();
  }

  async reinstall(): Promise<void> {
    await this.stop();
    await this.launcher.discard();
    this.start();
  }

  /** Starts the server if need be, and waits until it runs or has failed. */
  async started(): Promise<LanguageClient | undefined> {
    if (this.state.kind === "failed") await this.stop();
    this.start();
    while (this.state.kind === "starting") {
      await new Promise<void>((resolve) => {
        const listener = this.onDidChange(() => {
          listener.dispose();
          resolve();
        });
      });
    }
    return this.client;
  }

  private async live(signal: AbortSignal): Promise<void> {
    const stopped = new Promise<void>((resolve) => {
      signal.addEventListener("abort", () => {
        resolve();
      });
    });
    let crashes: number[] = [];
    try {
      while (crashes.length < CRASH_LIMIT) {
        await this.run(signal, stopped);
        if (signal.aborted) return;
        crashes = [...crashes.filter((time) => Date.now() - time < CRASH_MILLISECONDS), Date.now()];
      }
      throw problems.crashed(!settings.serverPath());
    } catch (error) {
      if (signal.aborted) return;
      this.log.error(String(error));
      this.enter({ kind: "failed", problem: error instanceof Problem ? error : problems.failed() });
    }
  }

  private async run(signal: AbortSignal, stopped: Promise<void>): Promise<void> {
    this.enter({ kind: "starting" });
    const program = await this.launcher.program(signal);
    signal.throwIfAborted();
    let latest: Status | undefined;
    const connection = new Connection(program, this.launcher.storage, this.log, (status) => {
      latest = status;
      if (this.state.kind === "running") this.enter({ kind: "running", status });
    });
    this.connection = connection;
    if (await Promise.race([connection.start(), stopped])) {
      this.enter({ kind: "running", status: latest });
      await Promise.race([connection.ended, stopped]);
    }
    this.connection = undefined;
    await connection.stop();
  }

  private enter(state: State): void {
    this.state = state;
    this.changes.fire(state);
  }
}
