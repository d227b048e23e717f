import path from "node:path";
import { didYouMean, UserError } from "@tslit/base";
import type { DiagnosticLevel } from "../events.ts";
import type { Config, Format, ResolvedConfig } from "../model.ts";
import type { ModuleLoader } from "../modules/module-loader.ts";
import { childConfig, defaultConfig, type ConfigDefaults } from "./defaults.ts";
import type { ConfigHost, ConfigLanguage } from "./language.ts";
import { installedProgramFolders, isInWorkspace, nearestPackage, type NodePackage } from "./node-package.ts";
import { anchorRoots } from "./roots.ts";
import { scriptConfigs, type FormatRegistry } from "./script-language.ts";

export interface ConfigOptions extends ConfigDefaults {
  /** "lit" in "lit.cfg.ts". */
  readonly configPrefix: string;
  readonly params: Readonly<Record<string, string>>;
  readonly modules: ModuleLoader;
  /** Languages other than TypeScript and JavaScript. */
  readonly languages: readonly ConfigLanguage[];
  readonly formats: Readonly<Record<string, () => Format>>;
  /** Set on every config, whatever its file says. */
  readonly overrides: Partial<Pick<Config, "builtinTools">>;
  /** Gives a folder in which these files are programs, by these names. */
  programFolder?(programs: Readonly<Record<string, string>>): string;
  diagnose(level: DiagnosticLevel, message: string): void;
  debug?(message: string): void;
}

/** Knows the names of config files, and turns the files into resolved configs. */
export class ConfigLoader implements ConfigHost {
  readonly params: Readonly<Record<string, string>>;
  readonly parallelismGroups: Record<string, number> = {};
  /** The names that make a folder a suite, best first. */
  readonly suiteNames: readonly string[];
  readonly localNames: readonly string[];
  /** Every config file that has been loaded. */
  readonly files = new Set<string>();
  readonly #options: ConfigOptions;
  readonly #formats: FormatRegistry;
  readonly #languages: readonly ConfigLanguage[];
  readonly #loading = new Set<string>();

  constructor(options: ConfigOptions) {
    this.#options = options;
    this.params = options.params;
    this.#formats = new Map(Object.entries(options.formats));
    this.#languages = [scriptConfigs(options.modules, this.#formats), ...options.languages];
    const names = (...kinds: string[]): string[] =>
      this.#languages.flatMap(({ extensions }) =>
        kinds.flatMap((kind) => extensions.map((extension) => `${options.configPrefix}.${kind}${extension}`)),
      );
    this.suiteNames = names("site.cfg", "cfg");
    this.localNames = names("local.cfg");
  }

  /** `hasNamesake` says that another suite of the run is in a folder of the same name. */
  loadSuite(file: string, hasNamesake: boolean): Promise<ResolvedConfig> {
    this.#options.debug?.(`loading suite config '${file}'`);
    const folder = path.dirname(file);
    if (this.isLitConfig(file)) return this.#resolve(file, defaultConfig(folder, this.#options));
    const nodePackage = nearestPackage(folder);
    const own =
      Object.keys(nodePackage?.programs ?? {}).length > 0 && this.#options.programFolder?.(nodePackage!.programs);
    const searchPath = [...this.#options.path, ...(own ? [own] : []), ...installedProgramFolders(folder)];
    const config = defaultConfig(folder, { ...this.#options, path: searchPath });
    if (nodePackage?.name && (hasNamesake || isTestFolderOfMember(folder, nodePackage))) config.name = nodePackage.name;
    return this.#resolve(file, config);
  }

  isLitConfig(file: string): boolean {
    return this.#languageOf(file) !== this.#languages[0];
  }

  loadLocal(file: string, parent: ResolvedConfig): Promise<ResolvedConfig> {
    this.#options.debug?.(`loading local config '${file}'`);
    return this.#resolve(file, childConfig(parent));
  }

  diagnose(level: DiagnosticLevel, message: string): void {
    this.#options.diagnose(level, message);
  }

  async load(file: string, config: Config): Promise<void> {
    if (this.#loading.has(file)) throw new UserError(`${file}: this config loads itself through loadConfig`);
    const language = this.#languageOf(file);
    this.files.add(file);
    this.#loading.add(file);
    try {
      await language.load(file, config, this);
    } finally {
      this.#loading.delete(file);
    }
    anchorRoots(config, file);
  }

  #languageOf(file: string): ConfigLanguage {
    const language = this.#languages.find(({ extensions }) =>
      extensions.some((extension) => file.endsWith(extension || ".cfg")),
    );
    if (!language) throw new UserError(`${file}: cannot tell the language of this config; end its name with ".ts"`);
    return language;
  }

  async #resolve(file: string, config: Config): Promise<ResolvedConfig> {
    await this.load(file, config);
    if (typeof config.testFormat === "string") {
      const create = this.#formats.get(config.testFormat);
      const advice =
        didYouMean(config.testFormat, this.#formats.keys()) || `; there are ${[...this.#formats.keys()].join(", ")}`;
      if (!create) throw new UserError(`${file}: unknown testFormat "${config.testFormat}"${advice}`);
      config.testFormat = create();
    }
    for (const [name, size] of Object.entries(this.parallelismGroups)) {
      if (Number.isInteger(size) && size > 0) continue;
      throw new UserError(`${file}: the parallelism group "${name}" must allow 1 test or more, but it allows ${size}`);
    }
    return Object.assign(config, this.#options.overrides) as ResolvedConfig;
  }
}

/** Each package of a workspace has a "test". Such a suite has its package's name whether or not the others run. */
function isTestFolderOfMember(folder: string, nodePackage: NodePackage): boolean {
  return /^(tests?|__tests__)$/.test(path.relative(nodePackage.folder, folder)) && isInWorkspace(nodePackage);
}
