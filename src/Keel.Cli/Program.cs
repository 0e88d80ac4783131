using Keel.Cli;
using Keel.Cli.Commands;
using Keel.Platform;
using Keel.Platform.Processes;

StartupPages.Release();
ChildProcess.KeepExitCodes();
using var interrupts = new Interrupts();
return await CommandLine.RunAsync(args, interrupts.Token);
