// One run of the server's process, and the language client that talks to it.

import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { commands, type Disposable, type LogOutputChannel, window, workspace } from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  type InitializeParams,
  LanguageClient,
  MessageType,
  RevealOutputChannelOn,
  ShowMessageNotification,
} from "vscode-languageclient/node";
import { isChecked, SELECTOR } from "../documents";
import type { Status } from "../protocol";
import { settings } from "../settings";
import { type Language, LANGUAGES, missingLanguage } from "../setup/languages";
import type { Program } from "../setup/system";
import { withoutLinks } from "../text";
import { afterMarkdownStarts } from "./markdown";

const EXIT_MILLISECONDS = 2000; // The editor itself waits only a few seconds for an extension to end.

class Client extends LanguageClient {
  /** Asks for pushed diagnostics. The library pulls only for tabs, and other extensions open pages without one. */
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    delete params.capabilities.textDocument?.diagnostic;
  }

  /** The library would show several technical messages for one crash. They go to the log only. */
  override error(message: string, data?: unknown): void {
    super.error(message, data instanceof Error ? data.message : data, false); // Its stack would bury the cause.
  }
}

async function offer(language: Language, fact: string): Promise<void> {
  const isWanted = await window.showWarningMessage(withoutLinks(fact), `Add ${LANGUAGES[language].name}`);
  if (isWanted) await commands.executeCommand("concordant.addLanguage", language);
}

export class Connection {
  readonly client: LanguageClient;
  /** Settles when the process is gone, for whatever reason. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly listeners: Disposable[];

  constructor(program: Program, cwd: string, log: LogOutputChannel, onStatus: (status: Status) => void) {
    log.info(`Starting ${[program.command, ...program.args].join(" ")}`);
    const env = { ...process.env, ...program.env };
    const child = (this.child = spawn(program.command, program.args, { cwd, env, windowsHide: true }));
    createInterface(child.stderr).on("line", (line) => {
      log.info(line);
    });
    this.ended = new Promise((resolve) => {
      const end = (cause: unknown): void => {
        log.info(`The server ended: ${String(cause)}`);
        resolve();
      };
      child.on("error", end).on("exit", (status, signal) => {
        end(signal ?? `status ${String(status)}`);
      });
    });
    const streams = () => Promise.resolve({ reader: child.stdout, writer: child.stdin });
    this.client = new Client("concordant", "Concordant", streams, {
      documentSelector: SELECTOR,
      initializationOptions: { strict: settings.strict(), hoverShowsDiagnostics: true },
      middleware: {
        handleWorkDoneProgress: () => undefined, // The status bar item shows it already.
        handleDiagnostics: afterMarkdownStarts(),
        didOpen: async (document, next) => {
          await next(document);
          void this.tellFocus(); // A page can be opened unseen, which does not put the writer in it.
        },
      },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => ({ action: CloseAction.DoNotRestart, handled: true }),
      },
    });
    const settingsListener = workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration("concordant.strict") || !this.client.isRunning()) return;
      const params = { settings: { strict: settings.strict() } };
      await this.client.sendNotification(DidChangeConfigurationNotification.type, params);
    });
    this.listeners = [settingsListener, window.onDidChangeActiveTextEditor(() => this.tellFocus())];
    this.client.onNotification("concordant/status", onStatus);
    this.client.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      const missing = settings.serverPath() ? undefined : missingLanguage(message);
      if (missing) void offer(missing.language, missing.fact);
      else if (type === MessageType.Error) void window.showErrorMessage(withoutLinks(message));
      else if (type === MessageType.Warning) void window.showWarningMessage(withoutLinks(message));
      else void window.showInformationMessage(withoutLinks(message));
    });
  }

  /** Whether the server answered. */
  async start(): Promise<boolean> {
    const answered = this.client.start().then(
      () => true,
      () => false,
    );
    return Promise.race([answered, this.ended.then(() => false)]);
  }

  async stop(): Promise<void> {
    for (const listener of this.listeners) listener.dispose();
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    this.child.stdin?.end();
    // A server that is still there after its last word is stuck.
    const timer = setTimeout(() => this.child.kill("SIGKILL"), EXIT_MILLISECONDS);
    await this.ended;
    clearTimeout(timer);
  }

  /** The status is about the manual of the page that the writer is in. */
  private async tellFocus(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (!document || !isChecked(document) || !this.client.isRunning()) return;
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    await this.client.sendNotification("concordant/focus", { textDocument }).catch(() => undefined);
  }
}
