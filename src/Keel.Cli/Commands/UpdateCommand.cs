using System.CommandLine;
using System.Text.Json;
using Keel.Cli.Options;
using Keel.Cli.Updating;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel update</c>, which replaces this binary. It reads no settings, so that neither a project nor a broken
/// configuration file can influence it.
/// </summary>
internal sealed class UpdateCommand
{
    private readonly Option<bool> _check = CommonOptions.Switch(
        "--check",
        "Only say whether there is a newer release."
    );
    private readonly Option<bool> _rollback = CommonOptions.Switch(
        "--rollback",
        "Go back to the binary before the last update."
    );
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command command = new("update", "Replace this binary with the latest release.") { _check, _rollback, _json };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var onlyChecks = parsed.GetValue(_check);
        var rollsBack = parsed.GetValue(_rollback);
        var installation = new Installation(ResolvedPath.Resolve(Product.Command[^1]), Variables.OfThisProcess());
        if (onlyChecks && rollsBack)
        {
            throw new UsageException("--check and --rollback are different tasks. Pass only one of them.");
        }

        // A copy that a package manager installed may check for a release, but must not replace itself.
        var isHarmlessCheck = onlyChecks && Product.Feed is not null;
        if (installation.FindPackageManagerAdvice() is { } manager && !isHarmlessCheck)
        {
            throw new UsageException($"This Keel was installed by {manager}.");
        }

        var outcome = rollsBack
            ? await RollBackAsync(installation, cancel)
            : await UpdateAsync(installation, onlyChecks, cancel);
        if (parsed.GetValue(_json))
        {
            Output.Json(outcome.WriteMembers);
        }
        else
        {
            Output.Line(outcome.Message);
        }
    }

    private static async Task<Outcome> RollBackAsync(Installation installation, CancellationToken cancel)
    {
        if (!File.Exists(installation.PreviousBinary))
        {
            throw new IOException($"There is nothing to go back to: {installation.PreviousBinary} does not exist.");
        }

        using var updateLock = await installation.LockAsync(cancel);
        var restored = await installation.RollBackAsync(cancel);
        var message = $"Went back from {Product.Version} to {restored}. The same command undoes that.";
        return new Outcome("rolled_back", restored, Latest: null, message);
    }

    private static async Task<Outcome> UpdateAsync(Installation installation, bool onlyChecks, CancellationToken cancel)
    {
        using var feed = OpenFeed();
        var release = await feed.FetchLatestAsync(cancel);
        var latest = release.Version;
        var current = Version.Parse(Product.Version);
        if (latest == current)
        {
            return new Outcome("current", Product.Version, latest, $"Keel {current} is the latest release.");
        }

        if (latest < current)
        {
            var refusal = $"The feed offers {latest}, which is older than this Keel, {current}. Nothing is changed.";
            return new Outcome("current", Product.Version, latest, refusal);
        }

        if (onlyChecks)
        {
            var manager = installation.FindPackageManagerAdvice();
            var advice = manager is null ? "'keel update' installs it." : $"It was installed by {manager}.";
            var news = $"Keel {latest} is available; this is {current}. {advice}";
            return new Outcome("available", Product.Version, latest, news);
        }

        using var updateLock = await installation.LockAsync(cancel);
        var download = await feed.FetchBinaryAsync(release, installation.ReadBinary(), Output.Warning, cancel);
        var installed = latest.ToString();
        await installation.InstallAsync(download.Binary, installed, cancel);
        var message =
            $"Updated from {current} to {installed}, with a download of {ByteSize.Format(download.BytesFetched)}. "
            + "'keel update --rollback' goes back.";
        return new Outcome("updated", installed, latest, message);
    }

    private static Feed OpenFeed()
    {
        if (Product.Feed is not { } feed)
        {
            throw new UsageException(
                "This build cannot update itself, since it has no feed and no key. "
                    + "Install a release, or build it again from newer source."
            );
        }

        var (address, publicKey) = feed;
        return new Feed(address, publicKey);
    }

    /// <param name="Installed">The version that is on disk once the command has ended.</param>
    /// <param name="Latest">
    /// The version that the feed offers, or null after a rollback, which does not contact the feed.
    /// </param>
    private sealed record Outcome(string Status, string Installed, Version? Latest, string Message)
    {
        public void WriteMembers(Utf8JsonWriter json)
        {
            json.Members(("status", Status), ("installed", Installed), ("latest", Latest?.ToString()));
        }
    }
}
