using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Updating;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Cli.Commands;

/// <summary><c>keel update</c>. It reads no settings, so that neither a project nor a broken file has any say in it.</summary>
internal sealed class UpdateCommand
{
    private readonly Option<bool> _check = Switch.Of("--check", "Only say whether there is a newer release.");
    private readonly Option<bool> _rollback = Switch.Of("--rollback", "Go back to the binary before the last update.");
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command command = new("update", "Replace this binary with the latest release.") { _check, _rollback, _json };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (onlyChecks, rollsBack, here) = (
            parsed.GetValue(_check),
            parsed.GetValue(_rollback),
            new Installation(ResolvedPath.Resolve(Product.Command[^1]), Variables.OfThisProcess())
        );
        _ =
            onlyChecks && rollsBack
                ? throw new UsageException("--check and --rollback are different tasks. Pass only one of them.")
            : here.Manager is { } manager && (!onlyChecks || Product.Feed is null)
                ? throw new UsageException($"This Keel was installed by {manager}.")
            : 0;
        if (rollsBack)
        {
            using var held = File.Exists(here.Previous)
                ? await here.LockAsync(cancel)
                : throw new IOException($"There is nothing to go back to: {here.Previous} does not exist.");
            var restored = await here.SwapAsync(
                await File.ReadAllBytesAsync(here.Previous, cancel),
                expected: null,
                cancel
            );
            return Report(
                parsed,
                "rolled_back",
                restored,
                null,
                $"Went back from {Product.Version} to {restored}. The same command undoes that."
            );
        }

        using var feed = Product.Feed is var (address, key)
            ? new Feed(address, key)
            : throw new UsageException(
                "This build cannot update itself, since it has no feed and no key. Install a release, or build it again from newer source."
            );
        var (release, current) = (await feed.LatestAsync(cancel), Version.Parse(Product.Version));
        if (release.Version <= current || onlyChecks)
        {
            return Report(
                parsed,
                release.Version > current ? "available" : "current",
                Product.Version,
                release,
                release.Version == current ? $"Keel {current} is the latest release."
                    : release.Version < current
                        ? $"The feed offers {release.Version}, which is older than this Keel, {current}. Nothing is changed."
                    : $"Keel {release.Version} is available; this is {current}. {(here.Manager is { } owner ? $"It was installed by {owner}." : "'keel update' installs it.")}"
            );
        }

        using var updating = await here.LockAsync(cancel);
        var (binary, fetched) = await feed.FetchAsync(release, here.Read(), Output.Warning, cancel);
        var installed = await here.SwapAsync(binary, release.Version.ToString(), cancel);
        return Report(
            parsed,
            "updated",
            installed,
            release,
            $"Updated from {current} to {installed}, with a download of {ByteSize.Format(fetched)}. 'keel update --rollback' goes back."
        );
    }

    private int Report(ParseResult parsed, string status, string installed, Release? release, string text)
    {
        Output.Data(
            parsed.GetValue(_json)
                ? Output.Json(json =>
                    Platform.Documents.JsonWriting.Members(
                        json,
                        ("status", status),
                        ("installed", installed),
                        ("latest", release?.Version.ToString())
                    )
                )
                : $"{text}\n"
        );
        return ExitCode.Success;
    }
}
