using Keel.Platform.Documents;

namespace Keel.Settings.Trust;

/// <summary>
/// Knows whether the user trusts a project. Trust is not a yes or no that is stored: the record lists each thing that
/// was granted. The project is trusted while everything that it asks for is on that list, so trust lapses as soon as a
/// grant is added or changed, and survives the removal of one.
/// </summary>
public sealed class FolderTrust
{
    private readonly ProjectGrants _project;
    private readonly TrustStore _store;
    private List<string>? _grants;

    /// <param name="isTrustedForRun">Whether <c>--trust</c> accepts whatever the project asks for at start-up.</param>
    internal FolderTrust(ProjectGrants project, TrustStore store, bool isTrustedForRun)
    {
        _project = project;
        _store = store;

        var accepted = isTrustedForRun ? Grants : ReadAcceptedGrants();
        if (accepted is null)
        {
            State = TrustState.Untrusted;
            return;
        }

        Changed = [.. Grants.Except(accepted)];
        State = Changed.Count > 0 ? TrustState.Lapsed : TrustState.Trusted;
    }

    public string Folder => _project.Folder;

    public TrustState State { get; }

    public bool IsTrusted => State == TrustState.Trusted;

    /// <summary>Everything that trusting the folder puts into effect, with a line for each. It is read once.</summary>
    public IReadOnlyList<string> Grants => _grants ??= _project.Describe();

    /// <summary>The lines of <see cref="Grants"/> that are new or different since the folder was trusted.</summary>
    public IReadOnlyList<string> Changed { get; } = [];

    /// <summary>Holds the project's own audit rules, which need trust because they can declare code safe.</summary>
    public string RulesFolder => _project.RulesFolder;

    /// <summary>
    /// Whether git may run without asking, because its configuration names no program that the user has not accepted.
    /// The configuration is read again each time, since a command may have changed it during the session.
    /// </summary>
    public bool MayRunGit()
    {
        if (_project.Repository is not { } repository)
        {
            return true;
        }

        var programs = repository.FindProgramSettings();
        if (programs is null)
        {
            // A configuration that cannot be read could name any program.
            return false;
        }

        return programs.TrueForAll(IsAcceptedGitProgram);
    }

    public void Grant() => _store.Write(Folder, Grants);

    public void Revoke() => _store.Delete(Folder);

    /// <summary>Says which settings are ignored for lack of trust. Returns null if none are.</summary>
    public string? Warning()
    {
        if (IsTrusted || _project.Settings.Count == 0)
        {
            return null;
        }

        var reason =
            State == TrustState.Lapsed
                ? "the settings of this folder have changed since you trusted it"
                : "this folder is not trusted";
        var settingsByFile = _project.Settings.GroupBy(setting => setting.Origin.Source);
        var ignored = string.Join("; ", settingsByFile.Select(DescribeIgnoredSettings));
        return $"{reason}, so these are ignored: {ignored}. "
            + "Run 'keel trust' to apply them, or pass --trust for one run.";
    }

    private static string DescribeIgnoredSettings(IGrouping<string, DataEntry> file)
    {
        var names = string.Join(", ", file.Select(setting => setting.Key));
        return $"{names} in {file.Key}";
    }

    /// <summary>A worktree that Keel made uses the record of its original checkout until it has its own.</summary>
    private List<string>? ReadAcceptedGrants()
    {
        if (_store.Read(Folder) is { } ownGrants)
        {
            return ownGrants;
        }

        return _project.OriginalCheckout is { } checkout ? _store.Read(checkout) : null;
    }

    private bool IsAcceptedGitProgram(string program) =>
        IsTrusted && Grants.Contains(ProjectGrants.DescribeGitProgram(program));
}
