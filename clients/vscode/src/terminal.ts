// Puts `concordant` on the PATH of the integrated terminal, in every window, once the writer asks for it.

import path from "node:path";
import { commands, type ExtensionContext, window } from "vscode";
import { variablesFor, writeShims } from "./setup/shims";
import type { Program } from "./setup/system";

const IS_WANTED = "isOnTerminalPath";

export class TerminalCommand {
  private program?: Program;

  constructor(private readonly context: ExtensionContext) {
    void this.publish();
  }

  /** Call it with the `concordant` program whenever the server starts. */
  async follow(program: Program): Promise<void> {
    this.program = program;
    await this.publish();
  }

  async add(): Promise<void> {
    await this.context.globalState.update(IS_WANTED, true);
    await this.publish();
    window.createTerminal().show(); // Those that are open keep their PATH.
    void window.showInformationMessage('New terminals now have the "concordant" command. Try "concordant --help".');
  }

  async remove(): Promise<void> {
    await this.context.globalState.update(IS_WANTED, false);
    await this.publish();
  }

  private async publish(): Promise<void> {
    const { environmentVariableCollection: variables, globalState, globalStorageUri } = this.context;
    const isWanted = globalState.get<boolean>(IS_WANTED, false);
    void commands.executeCommand("setContext", `concordant.${IS_WANTED}`, isWanted);
    if (!isWanted) variables.clear();
    if (!isWanted || !this.program) return;
    const folder = path.join(globalStorageUri.fsPath, "bin");
    await writeShims(folder);
    variables.description = 'Adds the "concordant" command';
    for (const [name, value] of Object.entries(variablesFor(this.program))) variables.replace(name, value);
    // Again once the shell has started, because its profile may set PATH afresh.
    variables.prepend("PATH", folder + path.delimiter, { applyAtProcessCreation: true, applyAtShellIntegration: true });
  }
}
