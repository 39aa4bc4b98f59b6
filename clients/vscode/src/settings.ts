import { ConfigurationTarget, workspace } from "vscode";

const section = () => workspace.getConfiguration("concordant");

export const settings = {
  enabled: (): boolean => section().get("enable", true),
  strict: (): boolean | null => section().get("strict", null),
  // These two choose what runs and where it comes from, so only the user's own settings count, never a workspace's.
  serverPath: (): string => section().inspect<string>("serverPath")?.globalValue?.trim() ?? "",
  proxy: (): string => workspace.getConfiguration("http").inspect<string>("proxy")?.globalValue ?? "",

  /** For this workspace, or for the user in a window that has none. */
  async set(name: "enable" | "strict", value: boolean): Promise<void> {
    const target = workspace.workspaceFolders?.length ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
    await section().update(name, value, target);
  },
};
