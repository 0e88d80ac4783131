using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Trust;

public enum TrustState
{
    Untrusted,
    Lapsed,
    Trusted,
}

/// <summary>
/// Whether the user trusts a project. The record lives outside the project and spells out all that was granted, so
/// trust lapses when any of that changes. Each project has a file of its own, so instances never write over each other.
/// </summary>
public sealed class FolderTrust
{
    private static readonly StoredFormat Format = new(1);

    private readonly KeelPaths _paths;
    private readonly GitRepository? _repository;
    private readonly List<DataEntry> _settings;
    private readonly Func<IEnumerable<string>> _others;
    private readonly string _file;
    private readonly string? _origin;

    /// <param name="origin">The folder whose record holds while this one has none.</param>
    internal FolderTrust(
        string folder,
        string? origin,
        GitRepository? repository,
        List<DataEntry> settings,
        KeelPaths paths,
        Func<IEnumerable<string>> others,
        bool isTrustedForRun
    )
    {
        (Folder, _repository, _settings, _paths, _others) = (folder, repository, settings, paths, others);
        (_file, _origin) = (FileOf(folder), origin);
        var recorded = isTrustedForRun ? Granting : Read(folder) ?? (origin is null ? null : Read(origin));
        Changed = recorded is null ? [] : [.. Granting!.Except(recorded)];
        State =
            recorded is null ? TrustState.Untrusted
            : Changed.Count > 0 ? TrustState.Lapsed
            : TrustState.Trusted;
    }

    public string Folder { get; }

    public TrustState State { get; }

    public bool IsTrusted => State == TrustState.Trusted;

    /// <summary>All that trusting the folder puts into effect, a line each.</summary>
    public IReadOnlyList<string> Granting =>
        field ??= [
            .. _settings.Select(entry =>
                $"{Paths.Below(Folder, entry.Origin.Source) ?? Paths.Display(_origin ?? Folder, entry.Origin.Source)}: {entry.Key}: {Grants.Spell(entry.Value)}"
            ),
            .. Content(".mcp.json"),
            .. _others(),
            .. Directory.Exists(RulesFolder)
                ? Directory
                    .EnumerateFiles(
                        RulesFolder,
                        "*",
                        new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }
                    )
                    .Where(file => Path.GetExtension(file) is ".yaml" or ".yml")
                    .Take(1000)
                    .Order(StringComparer.Ordinal)
                    .SelectMany(file => Content(Paths.Display(Folder, file)))
                : [],
            .. (_repository?.Programs() ?? []).Select(OfGit),
        ];

    /// <summary>What is new or different since the folder was trusted.</summary>
    public IReadOnlyList<string> Changed { get; }

    /// <summary>The project's own audit rules, which can also declare code safe.</summary>
    public string RulesFolder => Path.Join(Folder, ".keel/rules");

    /// <summary>Whether git may run unasked: its configuration, as it is now, names no program that the user has not accepted.</summary>
    public bool CoversGit() =>
        _repository is null
        || (
            _repository.Programs() is { } programs
            && programs.TrueForAll(program => IsTrusted && Granting.Contains(OfGit(program)))
        );

    public void Grant()
    {
        PrivateFolder.Create(_paths.TrustDir);
        AtomicFile.Write(
            _file,
            Format
                .Record(
                    json =>
                    {
                        json.WriteString("folder", Folder);
                        json.StringArray("granted", Granting);
                    },
                    indented: true
                )
                .Span,
            _paths.BackupsDir
        );
    }

    public void Revoke()
    {
        if (File.Exists(_file))
        {
            File.Delete(_file);
        }
    }

    /// <summary>Says what is being ignored, if anything is.</summary>
    public string? Warning() =>
        IsTrusted || _settings.Count == 0
            ? null
            : $"{(State == TrustState.Lapsed ? "the settings of this folder have changed since you trusted it" : "this folder is not trusted")}, so these are ignored: "
                + string.Join(
                    "; ",
                    _settings
                        .GroupBy(entry => entry.Origin.Source)
                        .Select(file => $"{string.Join(", ", file.Select(entry => entry.Key))} in {file.Key}")
                )
                + ". Run 'keel trust' to apply them, or pass --trust for one run.";

    private static string OfGit(string program) => $"git: {program}";

    private string[] Content(string name)
    {
        try
        {
            return DataFile.ReadMap(Path.Join(Folder, name)) is { Entries.Count: > 0 } map
                ? [$"{name}: {Grants.Spell(map)}"]
                : [];
        }
        catch (UsageException)
        {
            // A file that cannot be read grants nothing.
            return [];
        }
    }

    private string FileOf(string folder) => Path.Join(_paths.TrustDir, $"{ContentHash.Of(folder)}.json");

    private List<string>? Read(string folder)
    {
        var file = FileOf(folder);
        try
        {
            var record = File.Exists(file) ? JsonElement.Parse(RegularFile.Read(file, 16 * ByteSize.MiB)) : default;
            Format.Require(record.Number("format"), file);
            return record.Text("folder") == folder
                ? [.. record.Items("granted").Select(line => line.ToString())]
                : null;
        }
        catch (JsonException)
        {
            // Damaged, so the user is asked again.
            return null;
        }
    }
}
