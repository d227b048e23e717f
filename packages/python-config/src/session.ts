import type { Config, ConfigHost, Test } from "@tslit/core";
import { describeError, UserError } from "@tslit/files";
import { GroupFunctions } from "./group-functions.ts";
import type { PythonConfigOptions } from "./options.ts";
import type { Report, Request, State } from "./process/messages.ts";
import type { PythonProcess } from "./process/python-process.ts";
import { startPython } from "./process/start.ts";
import { Codec, difference } from "./settings/codec.ts";
import type { Changes } from "./settings/wire.ts";

/** A config that also exists in Python, where it keeps the attributes that are not plain data. */
interface Twin {
  readonly index: number;
  readonly config: Config;
  /** The config when the two were last alike. */
  readonly settings: Changes;
}

/** One Python process, and the configs that it has loaded. */
export class Session {
  private readonly codec = new Codec();
  private readonly groups = new GroupFunctions();
  private readonly twins = new Map<Config | number, Twin>();
  private python: PythonProcess | undefined;

  constructor(private readonly options: PythonConfigOptions) {}

  async load(file: string, config: Config, host: ConfigHost): Promise<void> {
    const python = (this.python ??= await startPython(file, this.options, host.params));
    if (config.root !== config) this.catchUp(config.root);
    const base = this.nearestTwin(config);
    this.send({
      type: "load",
      file,
      isSuite: config.parent === undefined,
      base: base?.index,
      inPlace: base?.config === config,
      ...this.stateOf(config, base, host),
    });
    for (;;) {
      const reply = await python.receive();
      if (reply.type === "failed") throw new UserError(python.hasEnded ? `${file}: ${reply.message}` : reply.message);
      if (reply.type === "diagnostic") host.diagnose(reply.level, reply.message);
      if (reply.type === "reading") host.files.add(reply.file);
      if (reply.type === "include" || reply.type === "done") this.accept(reply, file, config, host);
      if (reply.type === "include") await this.include(reply.file, config, host);
      if (reply.type === "done") return this.codec.assertUsable(config);
    }
  }

  async afterDiscovery(tests: readonly Test[]): Promise<void> {
    await this.groups.ask(this.python!, tests, (config) => this.twins.get(config)?.index);
  }

  close(): void {
    this.python?.close();
  }

  private send(request: Request): void {
    this.python!.send(request);
  }

  /** Serves a `lit_config.load_config` of a TypeScript file. */
  private async include(file: string, config: Config, host: ConfigHost): Promise<void> {
    try {
      await host.load(file, config);
      this.send({ type: "resume", ...this.stateOf(config, this.twins.get(config), host) });
    } catch (error) {
      this.send({ type: "resume", error: describeError(error) });
    }
  }

  /** A local config can edit the suite's through lit.llvm, so Python must have what TypeScript did to that since. */
  private catchUp(config: Config): void {
    const twin = this.twins.get(config);
    const changes = twin && difference(twin.settings, this.codec.encode(config));
    if (!changes || isEmpty(changes)) return;
    this.send({ type: "update", config: twin.index, changes });
    this.markAlike(config, twin.index);
  }

  private markAlike(config: Config, index: number): void {
    const twin = { index, config, settings: this.codec.encode(config) };
    this.twins.set(config, twin).set(index, twin);
  }

  private nearestTwin(config: Config | undefined): Twin | undefined {
    return config && (this.twins.get(config) ?? this.nearestTwin(config.parent));
  }

  private stateOf(config: Config, base: Twin | undefined, host: ConfigHost): State {
    return {
      changes: difference(base?.settings, this.codec.encode(config)),
      groups: host.parallelismGroups,
      timeout: this.timeoutShownTo(config),
    };
  }

  /** lit has one timeout for the run, in whole seconds. */
  private timeoutShownTo(config: Config): number {
    return Math.ceil(config.timeout || (this.options.timeoutSeconds ?? 0));
  }

  private accept(report: Report, file: string, loading: Config, host: ConfigHost): void {
    for (const [key, changes] of Object.entries(report.changes)) {
      const index = Number(key);
      const config = index === report.config ? loading : this.twins.get(index)?.config;
      if (!config || (config !== loading && isEmpty(changes))) continue;
      this.codec.apply(config, changes, {
        file,
        host,
        groupFunction: () => this.groups.add(config, { index, file, host }),
      });
      this.markAlike(config, index);
    }
    if (report.timeout !== this.timeoutShownTo(loading)) loading.timeout = report.timeout;
    for (const [name, limit] of Object.entries(report.groups)) {
      // None is lit's way to say that there is no limit.
      if (limit === null) Reflect.deleteProperty(host.parallelismGroups, name);
      else if (Number.isInteger(limit) && (limit as number) > 0) host.parallelismGroups[name] = limit as number;
      else throw new UserError(`${file}: lit_config.parallelism_groups['${name}'] must be a positive integer or None`);
    }
  }
}

function isEmpty({ fields, data }: Changes): boolean {
  return Object.keys({ ...fields, ...data }).length === 0;
}
