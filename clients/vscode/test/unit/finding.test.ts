import { describe, expect, test } from "vitest";
import { findInstallers } from "../../src/setup/install";
import { findServer } from "../../src/setup/programs";
import type { System } from "../../src/setup/system";
import { HOME, jobOn, LOCAL, mac, python, windows } from "./computer";

const PROGRAM = { ok: true, output: "" };

async function found(system: System): Promise<string[]> {
  return (await findInstallers(jobOn(system))).map((installer) => installer.create("env").command);
}

describe("on Windows", () => {
  test.each([
    `${LOCAL}\\Programs\\Python\\Python312\\python.exe`,
    `${LOCAL}\\Python\\pythoncore-3.12-64\\python.exe`,
    "C:\\Program Files\\Python312\\python.exe",
    `${HOME}\\miniconda3\\python.exe`,
    `${LOCAL}\\Microsoft\\WindowsApps\\python3.12.exe`,
  ])("finds %s", async (file) => {
    expect(await found(windows({ [file]: python(12) }))).toEqual([file]);
  });

  test("asks the py launcher, in its old and new wording", async () => {
    const output = " -V:3.12 *        D:\\My Tools\\Py\\python.exe\r\n -3.11-64  E:\\py311\\python.exe *\r\n";
    const system = windows({
      "C:\\Windows\\py.exe": { ok: true, output },
      "D:\\My Tools\\Py\\python.exe": python(12),
      "E:\\py311\\python.exe": python(11),
    });
    expect(await found(system)).toEqual(["D:\\My Tools\\Py\\python.exe", "E:\\py311\\python.exe"]);
  });

  test("tries a free-threaded Python last, though the launcher lists it first", async () => {
    const system = windows({
      "C:\\Windows\\py.exe": { ok: true, output: " -V:3.13t * D:\\python3.13t.exe\r\n -V:3.13  D:\\python.exe\r\n" },
      "D:\\python3.13t.exe": python(13, 64, "1 win-amd64"),
      "D:\\python.exe": python(13),
    });
    expect(await found(system)).toEqual(["D:\\python.exe", "D:\\python3.13t.exe"]);
  });

  test("reads a quoted entry of Path", async () => {
    expect(await found(windows({ "D:\\a b\\python.exe": python(11) }, '"D:\\a b"'))).toEqual(["D:\\a b\\python.exe"]);
  });

  test("takes the Store's placeholder for no Python", async () => {
    const placeholder = { ok: false, output: "Python was not found; run without arguments to install" };
    const system = windows({ [`${LOCAL}\\Microsoft\\WindowsApps\\python.exe`]: placeholder });
    await expect(found(system)).rejects.toMatchObject({ kind: "noPython", remedies: ["getPython", "retry"] });
  });

  test("refuses a 32-bit Python", async () => {
    const system = windows({ [`${LOCAL}\\Programs\\Python\\Python312-32\\python.exe`]: python(12, 32) });
    await expect(found(system)).rejects.toMatchObject({ kind: "smallPython" });
  });

  test("finds uv", async () => {
    const uv = `${HOME}\\.local\\bin\\uv.exe`;
    expect(await found(windows({ [uv]: PROGRAM }))).toEqual([uv]);
  });

  test("runs nothing from the current folder", async () => {
    const system = windows({ ".\\python.exe": python(12), "python.exe": python(12), "py.exe": PROGRAM }, ".;;");
    await expect(found(system)).rejects.toMatchObject({ kind: "noPython" });
    expect(system.ran).toEqual([]);
  });

  test.each(['"D:\\bin\\concordant.exe"', "D:\\bin\\concordant", "D:/bin/concordant.exe", " concordant "])(
    "takes %s as the server path",
    async (setting) => {
      const system = windows({ "D:\\bin\\concordant.exe": PROGRAM }, "D:\\bin");
      expect(await findServer(system, setting)).toBe("D:\\bin\\concordant.exe");
    },
  );
});

describe("on macOS", () => {
  test.each([
    "/opt/homebrew/bin/python3.12",
    "/usr/local/bin/python3",
    "/Library/Frameworks/Python.framework/Versions/3.12/bin/python3",
    "/Users/zoe/miniforge3/bin/python",
  ])("finds %s, which is not on the Dock's PATH", async (file) => {
    expect(await found(mac({ [file]: python(12) }))).toEqual([file]);
  });

  test("needs no Python when the package carries uv", async () => {
    const uv = "/Users/zoe/extension/uv/uv";
    expect(await found(mac({ [uv]: PROGRAM, "/opt/homebrew/bin/uv": PROGRAM }))).toEqual([uv]);
  });

  test("never starts Apple's stub", async () => {
    const system = mac({ "/usr/bin/python3": python(9) });
    await expect(found(system)).rejects.toMatchObject({ kind: "noPython" });
    expect(system.ran).toEqual([]);
  });

  test("names the newest of the Pythons that are too old", async () => {
    const system = mac({
      "/usr/local/bin/python": { ok: true, output: "python 2 7 1 0 macosx-10.9-x86_64\n" },
      "/usr/local/bin/python3.9": python(9),
      "/usr/local/bin/python3.10": python(10),
    });
    await expect(found(system)).rejects.toThrow("needs Python 3.11 or later, and this computer has 3.10.");
  });

  test("prefers versions that have wheels, and keeps uv for last", async () => {
    const pythons = [10, 11, 12, 13, 14].map((minor) => [`/opt/homebrew/bin/python3.${minor}`, python(minor)] as const);
    const files = await found(mac({ "/opt/homebrew/bin/uv": PROGRAM, ...Object.fromEntries(pythons) }));
    const names = files.map((file) => file.split("/").at(-1));
    expect(names).toEqual(["python3.12", "python3.11", "python3.13", "python3.14", "uv"]);
  });

  test("runs nothing from a relative entry of PATH", async () => {
    const system = mac({ ".venv/bin/python3": python(12), ".venv/bin/uv": PROGRAM }, ".venv/bin:.:");
    await expect(found(system)).rejects.toMatchObject({ kind: "noPython" });
    expect(system.ran).toEqual([]);
  });

  test("expands ~ in the server path, and refuses a relative one", async () => {
    const system = mac({ "/Users/zoe/bin/concordant": PROGRAM, "bin/concordant": PROGRAM });
    expect(await findServer(system, "~/bin/concordant")).toBe("/Users/zoe/bin/concordant");
    expect(await findServer(system, "bin/concordant")).toBeUndefined();
  });
});
