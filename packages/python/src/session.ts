import { describeError, UserError } from "@tslit/base";
import type { Config, ConfigHost, ResolvedConfig, Suite, Test } from "@tslit/core";
import { foreseePool } from "./foresee-pool.ts";
import type { WireSuite } from "./protocol/format-messages.ts";
import { inapplicableOptions, pythonFormat, type FormatHome } from "./formats/python-format.ts";
import { Specs } from "./formats/specs.ts";
import { addUpdaters } from "./formats/updaters.ts";
import { Workers } from "./formats/workers.ts";
import { GroupFunctions } from "./group-functions.ts";
import type { PythonConfigOptions } from "./options.ts";
import type { Reply, Report, Request, State } from "./protocol/config-messages.ts";
import type { PythonProcess } from "./process/python-process.ts";
import { startPython } from "./process/start.ts";
import type { PythonSide } from "./protocol/python-side.ts";
import { Codec, difference } from "./settings/codec.ts";
import type { Changes } from "./protocol/wire.ts";

/** A config that also exists in Python, where it keeps the attributes that are not plain data. */
interface Twin {
  readonly index: number;
  readonly config: Config;
  /** The config when the two were last alike. */
  readonly settings: Changes;
}

type Include = (reply: Report & { readonly file: string }) => Promise<void>;

const NO_INCLUDE = "only a config file can load a TypeScript config";

/** One Python process, and the configs that it has loaded. */
export class Session implements PythonSide {
  private readonly codec = new Codec();
  private readonly groups = new GroupFunctions();
  private readonly twins = new Map<Config | number, Twin>();
  /** The configs that have finished loading and that Python has in their final state. */
  private readonly settled = new Map<Config, number>();
  private readonly home: FormatHome;
  private hasUpdaters = false;

  constructor(
    private readonly python: PythonProcess,
    private readonly options: PythonConfigOptions,
    private readonly host: ConfigHost,
  ) {
    const setup = { workers: new Workers(python), timeoutSeconds: options.timeoutSeconds };
    this.home = { python: this, host, setup, specs: new Specs() };
  }

  static async start(file: string, options: PythonConfigOptions, host: ConfigHost): Promise<Session> {
    const starting = startPython(file, options, host.params);
    foreseePool(file);
    return new Session(await starting, options, host);
  }

  async load(file: string, config: Config): Promise<void> {
    if (config.root !== config) this.catchUp(config.root);
    await this.evaluate(file, config, true);
    this.codec.assertUsable(config);
  }

  async afterDiscovery(tests: readonly Test[]): Promise<void> {
    const { updateTests, commandOptions } = this.options;
    await this.groups.ask(tests, this, (config) => this.twins.get(config)?.index);
    if (updateTests && this.hasUpdaters)
      await addUpdaters(
        tests.filter(({ config }) => this.nearestTwin(config as Config)),
        this.home,
      );
    if (!this.home.specs.hasAny) return;
    for (const note of inapplicableOptions(tests, commandOptions)) this.host.diagnose("note", note);
  }

  beginRun(count: number): () => void {
    const { workers } = this.home.setup;
    if (this.home.specs.hasAny) workers.warmUp(count);
    return () => workers.endIdle();
  }

  async close(): Promise<void> {
    await this.python.finish();
  }

  async numberOf(resolved: ResolvedConfig): Promise<number> {
    const config = resolved as Config;
    if (!this.settled.has(config)) {
      if (this.twins.has(config)) this.catchUp(config);
      else await this.evaluate(`the config of ${config.name}`, config, false);
      this.settled.set(config, this.twins.get(config)!.index);
    }
    return this.settled.get(config)!;
  }

  async describeSuite({ name, sourceRoot, execRoot, config }: Suite): Promise<WireSuite> {
    return { name, source_root: sourceRoot, exec_root: execRoot, config: await this.numberOf(config) };
  }

  async ask<Answer>(request: Request & { readonly file: string }, include?: Include): Promise<Answer> {
    const { python, host } = this;
    this.send(request);
    for (;;) {
      const reply = await python.receive<Reply<Answer>>();
      if (reply.type === "done") return reply;
      if (reply.type === "failed")
        throw new UserError(python.hasEnded ? `${request.file}: ${reply.message}` : reply.message);
      if (reply.type === "diagnostic") host.diagnose(reply.level, reply.message);
      if (reply.type === "reading") {
        host.files.add(reply.file);
        foreseePool(reply.file);
      }
      if (reply.type === "include") await (include ? include(reply) : this.send({ type: "resume", error: NO_INCLUDE }));
    }
  }

  private async evaluate(file: string, config: Config, runsFile: boolean): Promise<void> {
    const base = this.nearestTwin(config);
    const request = {
      type: "load",
      file,
      runsFile,
      isSuite: config.parent === undefined,
      base: base?.index,
      inPlace: base?.config === config,
      ...this.stateOf(config, base),
    } as const;
    const report = await this.ask<Report>(request, (reply) => {
      this.accept(reply, file, config);
      return this.include(reply.file, config);
    });
    this.accept(report, file, config);
  }

  private send(request: Request): void {
    this.python.send(request);
  }

  /** Serves a `lit_config.load_config` of a TypeScript file. */
  private async include(file: string, config: Config): Promise<void> {
    try {
      await this.host.load(file, config);
      this.send({ type: "resume", ...this.stateOf(config, this.twins.get(config)) });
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

  private stateOf(config: Config, base: Twin | undefined): State {
    return {
      changes: difference(base?.settings, this.codec.encode(config)),
      groups: this.host.parallelismGroups,
      timeout: this.timeoutShownTo(config),
    };
  }

  /** lit has one timeout for the run, in whole seconds. */
  private timeoutShownTo(config: Config): number {
    return Math.ceil(config.timeout || (this.options.timeoutSeconds ?? 0));
  }

  private accept(report: Report, file: string, loading: Config): void {
    const { host } = this;
    this.hasUpdaters = report.hasUpdaters;
    for (const [key, changes] of Object.entries(report.changes)) {
      const index = Number(key);
      const config = index === report.config ? loading : this.twins.get(index)?.config;
      if (!config || (config !== loading && isEmpty(changes))) continue;
      this.codec.apply(config, changes, {
        file,
        groupFunction: () => this.groups.add(config, { index, file }),
        pythonFormat: (name) => pythonFormat(name, file, index, this.home),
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
