import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { KeelClient, readToken } from "../../typescript/src/node";
import { binary, folders } from "./workspace";

const START_MS = 60_000;
const STOP_MS = 5_000;
const LAST_OUTPUT_MS = 100;
const KEPT_ERROR_CHARACTERS = 1000;

interface Running {
  child: ChildProcessWithoutNullStreams;
  client: Promise<KeelClient>;
}

/**
 * This window's own `keel serve`. It starts when it is first needed. It ends when its stdin closes, so it cannot
 * outlive the window.
 */
export class Server {
  readonly #crashed = new vscode.EventEmitter<Error>();
  readonly onDidCrash = this.#crashed.event;
  #running: Running | undefined;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  async client(): Promise<KeelClient> {
    this.#running ??= this.#start();
    return this.#running.client;
  }

  async stop(): Promise<void> {
    const child = this.#running?.child;
    this.#running = undefined;
    if (!child || !isAlive(child)) {
      return;
    }
    const timer = setTimeout(() => child.kill("SIGKILL"), STOP_MS);
    await new Promise((resolve) => {
      child.once("exit", resolve);
      child.stdin.end();
    });
    clearTimeout(timer);
  }

  #start(): Running {
    const paths = folders().map((folder) => folder.uri.fsPath);
    const mode = vscode.workspace.getConfiguration("keel").get("permissionMode", "ask");
    const program = binary();
    const child = spawn(program, serveArguments(mode, paths), { cwd: paths[0], windowsHide: true });
    let errors = "";
    child.stdin.on("error", (error) => this.log.debug(error.message));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS);
      this.log.warn(text.trimEnd());
    });

    const client = new Promise<KeelClient>((resolve, reject) => {
      let hasStarted = false;
      // This also runs when a server that had started exits. That is a crash, unless `stop` has let go of it.
      const fail = (message: string) => {
        clearTimeout(timer);
        child.kill();
        reject(new Error(message));
        if (this.#running?.child !== child) {
          return;
        }
        this.#running = undefined;
        if (hasStarted) {
          this.#crashed.fire(new Error(message));
        }
      };
      const timer = setTimeout(
        () => fail(`${program} did not start in ${START_MS / 1000} s. Check the setting keel.path.`),
        START_MS,
      );
      child.on("error", (error) =>
        fail(`Keel could not be started (${error.message}). Install it, or give its place in the setting keel.path.`),
      );
      // What it printed may arrive after "exit", but a command that it left running can hold "close" off for ever.
      child.on("exit", (code, signal) => {
        const cause = signal ?? `exit code ${code ?? 0}`;
        setTimeout(() => fail(`Keel has stopped (${cause}). ${errors}`.trim()), LAST_OUTPUT_MS);
      });
      createInterface(child.stdout).once("line", (line) => {
        try {
          const { url, tokenFile } = JSON.parse(line) as { url: string; tokenFile: string };
          resolve(new KeelClient({ url: new URL(url).origin, token: () => readToken(tokenFile) }));
          hasStarted = true;
          clearTimeout(timer);
          this.log.info(`Process ${child.pid ?? 0} serves ${paths.join(", ")} at ${url} in mode ${mode}.`);
        } catch {
          fail(`${program} does not answer as Keel does. Check the setting keel.path.`);
        }
      });
    });
    return { child, client };
  }
}

function isAlive(child: ChildProcessWithoutNullStreams): boolean {
  return child.pid !== undefined && child.exitCode === null && child.signalCode === null;
}

function serveArguments(mode: string, paths: string[]): string[] {
  const folderFlags = paths.flatMap((path) => ["--dir", path]);
  return ["serve", "--port", "0", "--json", "--until-stdin-closes", "--permission-mode", mode, ...folderFlags];
}
