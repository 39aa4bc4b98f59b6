// A real VS Code workbench and extension host with a fresh profile, in which the built package is installed.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { vi } from "vitest";
import manifest from "../../package.json";

const EXTENSION = path.resolve(import.meta.dirname, "../..");
export const DIST = path.resolve(EXTENSION, "../../dist");
/** For the tests that are not about setting up: the repository's own server, or the one that the variable names. */
export const READY_SERVER = process.env.CONCORDANT_SERVER ?? path.resolve(EXTENSION, "../../.venv/bin/concordant");
const CACHE = process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache");
const INSTALL = path.join(CACHE, "concordant-dev", "code-server");

// Nothing that pops up or blinks by itself. Workspace trust stays on, so the manual opens in Restricted Mode.
const CALM = {
  "telemetry.telemetryLevel": "off",
  "editor.renderWhitespace": "none",
  "editor.lightbulb.enabled": "off",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "extensions.ignoreRecommendations": true,
  "window.autoDetectColorScheme": true,
  "chat.commandCenter.enabled": false,
  "git.enabled": false,
  "terminal.integrated.gpuAcceleration": "off", // Its text is then in the page.
  "workbench.reduceMotion": "on",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "breadcrumbs.enabled": false,
};

export class CodeServer {
  readonly root = mkdtempSync(path.join(tmpdir(), "concordant-editor-"));
  readonly manual = path.join(this.root, "Label printer");
  readonly data = path.join(this.root, "data");
  readonly storage = path.join(this.data, "User", "globalStorage", "concordant.concordant");
  refusedConnections = 0;
  private child?: ChildProcess;
  private readonly pipConfiguration = path.join(this.root, ".pip", "pip.conf");
  // A proxy that hangs up on everyone stands for a missing network.
  private readonly deadProxy = createServer((socket) => {
    this.refusedConnections++;
    socket.destroy();
  });

  constructor(manual = path.join(import.meta.dirname, "manual")) {
    cpSync(manual, this.manual, { recursive: true });
    writeFileSync(path.join(this.root, "config.yaml"), "auth: none\n");
    writeJson(path.join(this.data, "User", "settings.json"), CALM);
  }

  /** Replaces the user's settings for this machine, which the editor reloads. */
  configure(settings: object): void {
    writeJson(path.join(this.data, "Machine", "settings.json"), { ...CALM, ...settings });
  }

  async goOffline(): Promise<void> {
    await once(this.deadProxy.listen(0, "127.0.0.1"), "listening");
    const proxy = `http://127.0.0.1:${(this.deadProxy.address() as AddressInfo).port}`;
    mkdirSync(path.dirname(this.pipConfiguration));
    writeFileSync(this.pipConfiguration, `[global]\nproxy = ${proxy}\n`);
  }

  goOnline(): void {
    rmSync(this.pipConfiguration);
  }

  /** Installs the package for `target`, or the one for every system. Returns the address of the manual's window. */
  async start(target?: string, variables: NodeJS.ProcessEnv = {}): Promise<string> {
    const vsix = `${[manifest.name, target, manifest.version].filter(Boolean).join("-")}.vsix`;
    if (!existsSync(path.join(DIST, vsix))) throw new Error(`Run \`npm run package ${target ?? ""}\` first.`);
    execFileSync("sh", [path.join(EXTENSION, "scripts", "install-code-server.sh"), INSTALL], { stdio: "inherit" });
    const args = [
      path.join(INSTALL, "node_modules/code-server/out/node/entry.js"),
      `--config=${path.join(this.root, "config.yaml")}`,
      `--user-data-dir=${this.data}`,
      `--extensions-dir=${path.join(this.root, "extensions")}`,
    ];
    const env = {
      ...process.env,
      HOME: this.root,
      EXTENSIONS_GALLERY: "{}",
      CONCORDANT_CACHE_DIR: path.join(this.root, "cache"),
      PIP_CACHE_DIR: path.join(CACHE, "pip"),
      ...variables,
    };
    execFileSync(process.execPath, [...args, "--install-extension", path.join(DIST, vsix)], { env });
    const quiet = ["telemetry", "update-check", "getting-started-override", "proxy"].map((what) => `--disable-${what}`);
    const child = spawn(process.execPath, [...args, "--bind-addr=127.0.0.1:0", ...quiet], { env });
    this.child = child;
    return `${await addressOf(child)}?folder=${encodeURIComponent(this.manual)}`;
  }

  async stop(): Promise<void> {
    this.deadProxy.close();
    if (this.child?.exitCode === null) {
      const ended = once(this.child, "exit");
      this.child.kill();
      await ended;
    }
    // The language server outlives the editor by a moment, and may still be writing to its cache.
    const remove = (): void => {
      rmSync(this.root, { recursive: true, force: true });
    };
    await vi.waitFor(remove, { timeout: 30_000, interval: 500 });
  }
}

export function contentOf(file: string): string {
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

export function writeJson(file: string, value: object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
}

function addressOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (chunk: Buffer) => {
        output += chunk.toString();
        const address = /listening on (http:\S+)/.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    child.on("exit", () => {
      reject(new Error(`code-server ended:\n${output}`));
    });
  });
}
