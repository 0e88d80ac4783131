using Keel.Audit;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Trust;

namespace Keel.Cli.Auditing;

/// <summary>Reads from git how the working tree differs from the commit at which it left a reference. Nothing is checked out.</summary>
internal static class GitRevision
{
    private const int MaxListLength = (2 * ByteSize.MiB) - ByteSize.KiB;

    public static async Task<Revision> ReadAsync(Git git, string folder, string reference, CancellationToken cancel)
    {
        _ = git.Root;
        var commit = (reference.StartsWith('-') ? null : await git.CommitOfAsync(folder, reference, cancel))
            ?? throw new UsageException(
                $"--since {reference} names no commit here. In CI, fetch it first, as with 'fetch-depth: 0'."
            );
        var fork = await git.TryAsync(folder, ["merge-base", commit, "HEAD"], cancel) is { ExitCode: 0 } found
            ? System.Text.Encoding.UTF8.GetString(found.Output).Trim()
            : commit;
        var (contents, renames) = (new Dictionary<string, byte[]?>(), new Dictionary<string, string>());
        foreach (var path in await ListAsync("ls-files", "--others", "--exclude-standard", "-z"))
        {
            contents[path] = null;
        }

        for (
            Queue<string> fields = new(
                await ListAsync(
                    "diff",
                    "--name-status",
                    "--find-renames",
                    "--relative",
                    "--no-ext-diff",
                    "-z",
                    fork,
                    "--"
                )
            );
            fields.TryDequeue(out var status);

        )
        {
            var path = fields.Dequeue();
            if (status[0] == 'R')
            {
                contents[renames[path] = fields.Dequeue()] = null;
            }

            // A submodule is no blob, and counts as new.
            contents[path] =
                status[0] != 'A'
                && await git.TryAsync(folder, ["cat-file", "blob", $"{fork}:./{path}"], cancel) is { ExitCode: 0 } old
                    ? old.Output
                    : null;
        }

        return new Revision(contents, renames);

        async Task<string[]> ListAsync(params string[] arguments) =>
            await git.RunAsync(folder, arguments, cancel) is var list
            && System.Text.Encoding.UTF8.GetByteCount(list) < MaxListLength
                ? list.Split('\0', StringSplitOptions.RemoveEmptyEntries)
                : throw new UsageException(
                    $"Too many files differ from {reference} to compare them. Leave out --since."
                );
    }
}
