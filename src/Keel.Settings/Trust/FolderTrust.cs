using Keel.Platform.Documents;

namespace Keel.Settings.Trust;

/// <summary>
/// Decides whether the user trusts a project. A grant is one thing in the project that needs trust, such as an allow
/// rule or a hook. Keel stores the list of grants that the user has accepted, and the project is trusted while all its
/// current grants are on that list. Adding or changing a grant therefore ends the trust, but removing one does not.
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

    /// <summary>
    /// One line of text for each thing that trusting the folder would enable. The list is built on first use and
    /// cached.
    /// </summary>
    public IReadOnlyList<string> Grants => _grants ??= _project.Describe();

    /// <summary>The lines of <see cref="Grants"/> that are new or different since the folder was trusted.</summary>
    public IReadOnlyList<string> Changed { get; } = [];

    /// <summary>Holds the project's own audit rules, which need trust because they can declare code safe.</summary>
    public string RulesFolder => _project.RulesFolder;

    /// <summary>
    /// Whether git may run without a permission prompt. Git's configuration can name programs for git to run, so this
    /// is true only if the user has accepted every such program. The configuration is read on each call, since a
    /// command may have changed it during the session.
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

    /// <summary>
    /// Reads the grants that the user has accepted. A worktree that Keel created uses those of its original checkout
    /// until it has a trust record of its own.
    /// </summary>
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
