using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies;

/// <summary>
/// Reads OSV records from disk: JSON or YAML files in a folder, in a zip, or in a folder of zips. A database holds
/// hundreds of thousands of records, so each is first searched as text, and parsed only if it names a package in use.
/// </summary>
internal sealed partial class OsvDatabase
{
    private const int MaxRecordBytes = 16 * ByteSize.MiB;

    private readonly HashSet<string> _wantedKeys;
    private readonly ConcurrentBag<Advisory> _advisories = [];
    private readonly ConcurrentBag<string> _failures = [];

    /// <summary>The keys are the ecosystems that appear in at least one record. The values are unused.</summary>
    private readonly ConcurrentDictionary<string, bool> _ecosystems = [];

    private OsvDatabase(List<Package> packages)
    {
        _wantedKeys = [.. packages.Select(package => Ecosystem.LookupKey(package.Name))];
    }

    public static AdvisorySet Read(string path, List<Package> packages, CancellationToken cancel)
    {
        var database = new OsvDatabase(packages);
        var options = new ParallelOptions { CancellationToken = cancel };
        Parallel.ForEach(FilesIn(path), options, file => database.ReadFile(file, wasNamedByUser: file == path, cancel));
        return database.ToAdvisorySet();
    }

    private static IEnumerable<string> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        return FolderTree.Files(path).Where(file => !IsHidden(file.AsSpan(path.Length)));
    }

    private static bool IsHidden(ReadOnlySpan<char> pathBelowRoot) =>
        pathBelowRoot.Contains("/.", StringComparison.Ordinal);

    private static bool IsRecord(string name) => Path.GetExtension(name) is ".json" or ".yaml" or ".yml";

    private static bool IsReadFailure(Exception error) =>
        error is UsageException or InvalidDataException || error.IsFileError();

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        if (entry.Length > MaxRecordBytes)
        {
            throw new IOException($"It is over {ByteSize.Format(MaxRecordBytes)}.");
        }

        var bytes = new byte[entry.Length];
        content.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Matches the key <c>name</c> or <c>ecosystem</c> and its value, in JSON or in YAML.</summary>
    [GeneratedRegex("""\b(?<key>name|ecosystem)"?\s*:\s*["']?(?<value>[^\s"',}]+)""")]
    private static partial Regex NameOrEcosystemField();

    /// <param name="wasNamedByUser">
    /// Whether the user gave this very file as the database. Such a file is read as a zip unless it has a JSON or YAML
    /// extension.
    /// </param>
    private void ReadFile(string file, bool wasNamedByUser, CancellationToken cancel)
    {
        try
        {
            if (IsRecord(file))
            {
                ReadRecord(file, RegularFile.Read(file, MaxRecordBytes));
            }
            else if (wasNamedByUser || file.EndsWith(".zip"))
            {
                ReadZip(file, cancel);
            }
        }
        catch (Exception error) when (IsReadFailure(error))
        {
            AddFailure(file, error);
        }
    }

    private void ReadZip(string file, CancellationToken cancel)
    {
        RegularFile.Require(file);
        using var zip = ZipFile.OpenRead(file);
        foreach (var entry in zip.Entries.Where(entry => IsRecord(entry.Name)))
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                ReadRecord(entry.FullName, Unpack(entry));
            }
            catch (Exception error) when (IsReadFailure(error))
            {
                AddFailure(entry.FullName, error);
            }
        }
    }

    private void ReadRecord(string name, byte[] bytes)
    {
        var text = TextFile.Decode(bytes)?.Text ?? "";
        var namesEcosystem = false;
        var namesWantedPackage = false;
        foreach (Match member in NameOrEcosystemField().Matches(text))
        {
            var value = member.Groups["value"].Value;
            if (member.Groups["key"].Value == "ecosystem")
            {
                _ecosystems[value] = true;
                namesEcosystem = true;
            }
            else if (_wantedKeys.Contains(Ecosystem.LookupKey(value)))
            {
                namesWantedPackage = true;
            }
        }

        if (namesEcosystem && namesWantedPackage)
        {
            var record = name.EndsWith(".json") ? JsonData.Parse(text, name) : YamlData.Parse(text, name);
            _advisories.Add(new Advisory(record!.AsMap()));
        }
    }

    /// <summary>
    /// Records an error with the name of its file. The message of a <see cref="UsageException"/> already includes that
    /// name.
    /// </summary>
    private void AddFailure(string name, Exception error) =>
        _failures.Add(error is UsageException ? error.Message : $"{name}: {error.Message}");

    private AdvisorySet ToAdvisorySet()
    {
        List<string> failures = [];
        if (!_failures.IsEmpty)
        {
            // Parallel reading records failures in any order. Showing the one that sorts first gives the same message
            // in every run.
            var example = _failures.Min(StringComparer.Ordinal);
            failures.Add($"{_failures.Count} of the advisory files could not be read. {example}");
        }

        return new AdvisorySet([.. _advisories], [.. _ecosystems.Keys], failures);
    }
}
