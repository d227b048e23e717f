import { listFolder } from "@tslit/core";

export const CONFIG_FILE = /\.cfg(\.(py|[cm]?[jt]s))?$/;

/** The sorted names in a folder, less those excluded and hidden files. */
export function listVisible(folder: string, excludes: readonly string[]): { files: string[]; folders: string[] } {
  const { files, folders } = listFolder(folder);
  const kept = (names: readonly string[]): string[] => names.filter((name) => !excludes.includes(name)).sort();
  return { files: kept(files).filter((name) => !name.startsWith(".")), folders: kept(folders) };
}
