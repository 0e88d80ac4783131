using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies;

/// <summary>The advisories that may concern some packages, and the ecosystems of which anything is known.</summary>
internal sealed record AdvisorySet(List<Advisory> Advisories, HashSet<string> Ecosystems, List<string> Failures);

/// <summary>OSV records on disk: JSON or YAML files in a folder, in a zip, or in a folder of zips.</summary>
internal static partial class OsvDatabase
{
    private const int MaxRecordBytes = 16 * ByteSize.MiB;

    public static AdvisorySet Read(string path, List<Package> packages, CancellationToken cancel)
    {
        var wanted = packages.Select(package => Ecosystem.PyPI.Canonical(package.Name)).ToHashSet();
        var (found, ecosystems, failures) = (
            new ConcurrentBag<Advisory>(),
            new ConcurrentDictionary<string, bool>(),
            new ConcurrentBag<string>()
        );
        var files = Directory.Exists(path)
            ? FolderTree.Files(path).Where(file => !file.AsSpan(path.Length).Contains("/.", StringComparison.Ordinal))
            : [path];
        Parallel.ForEach(files, new ParallelOptions { CancellationToken = cancel }, file => Guard(file, () =>
            {
                if (IsRecord(file))
                {
                    Take(file, RegularFile.Read(file, MaxRecordBytes));
                }
                else if (file == path || file.EndsWith(".zip"))
                {
                    RegularFile.Require(file);
                    using var zip = ZipFile.OpenRead(file);
                    foreach (var entry in zip.Entries.Where(entry => IsRecord(entry.Name)))
                    {
                        cancel.ThrowIfCancellationRequested();
                        Guard(entry.FullName, () => Take(entry.FullName, Unpack(entry)));
                    }
                }
            }));
        return new AdvisorySet(
            [.. found],
            [.. ecosystems.Keys],
            failures.IsEmpty
                ? []
                : [$"{failures.Count} of the advisory files could not be read. {failures.Min(StringComparer.Ordinal)}"]
        );

        // A database holds hundreds of thousands of records, so only those that name a package in use are parsed.
        void Take(string name, byte[] bytes)
        {
            var text = TextFile.Decode(bytes)?.Text ?? "";
            var members = Member()
                .Matches(text)
                .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
            members["ecosystem"].ToList().ForEach(ecosystem => ecosystems[ecosystem] = true);
            if (
                members.Contains("ecosystem")
                && members["name"].Any(package => wanted.Contains(Ecosystem.PyPI.Canonical(package)))
            )
            {
                found.Add(
                    new Advisory(
                        (name.EndsWith(".json") ? JsonData.Parse(text, name) : YamlData.Parse(text, name))!.AsMap()
                    )
                );
            }
        }

        void Guard(string name, Action read)
        {
            try
            {
                read();
            }
            catch (Exception error) when (error is UsageException or InvalidDataException || error.IsFileError())
            {
                failures.Add(error is UsageException ? error.Message : $"{name}: {error.Message}");
            }
        }
    }

    private static bool IsRecord(string name) => Path.GetExtension(name) is ".json" or ".yaml" or ".yml";

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var bytes =
            entry.Length <= MaxRecordBytes
                ? new byte[entry.Length]
                : throw new IOException($"It is over {ByteSize.Format(MaxRecordBytes)}.");
        content.ReadExactly(bytes);
        return bytes;
    }

    [GeneratedRegex("""\b(name|ecosystem)"?\s*:\s*["']?([^\s"',}]+)""")]
    private static partial Regex Member();
}
