// A real VS Code workbench and extension host with a fresh profile, in which the built package is installed.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";

const EXTENSION = path.resolve(import.meta.dirname, "../..");
export const DIST = path.resolve(EXTENSION, "../../dist");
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
  private child?: ChildProcess;

  constructor() {
    cpSync(path.join(import.meta.dirname, "manual"), this.manual, { recursive: true });
    writeFileSync(path.join(this.root, "config.yaml"), "auth: none\n");
    writeJson(path.join(this.data, "User", "settings.json"), CALM);
  }

  /** Replaces the user's settings for this machine, which the editor reloads. */
  configure(settings: object): void {
    writeJson(path.join(this.data, "Machine", "settings.json"), { ...CALM, ...settings });
  }

  /** Returns the address of the manual's window. */
  async start(): Promise<string> {
    const vsix = readdirSync(DIST).find((name) => name.endsWith(".vsix"));
    if (!vsix) throw new Error("Run `npm run package` first.");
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
    };
    execFileSync(process.execPath, [...args, "--install-extension", path.join(DIST, vsix)], { env });
    const quiet = ["telemetry", "update-check", "getting-started-override", "proxy"].map((what) => `--disable-${what}`);
    const child = spawn(process.execPath, [...args, "--bind-addr=127.0.0.1:0", ...quiet], { env });
    this.child = child;
    return `${await addressOf(child)}?folder=${encodeURIComponent(this.manual)}`;
  }

  async stop(): Promise<void> {
    if (this.child?.exitCode === null) {
      const ended = once(this.child, "exit");
      this.child.kill();
      await ended;
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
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
