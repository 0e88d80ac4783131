using Keel.Platform.Files;
using Keel.Settings.Sections;

namespace Keel.Permissions.Sandboxing;

/// <summary>Works out the <see cref="SandboxPolicy"/> from the settings and from what is on the disk.</summary>
internal sealed class SandboxPolicyBuilder(WorkspaceBoundary boundary, SandboxSettings settings, string home)
{
    // Credentials in the home folder, which are hidden when the sandbox has no network. A command then has no use for
    // them, and could leak them through its output, which goes to a model.
    private static readonly string[] NetworkCredentials =
    [
        ".ssh",
        ".aws",
        ".gnupg",
        ".netrc",
        ".git-credentials",
        ".kube",
        ".docker/config.json",
        ".config/gh",
        ".config/gcloud",
        ".claude/.credentials.json",
        ".claude.json",
    ];

    // The parts of a repository that name programs, which git would later run outside the sandbox.
    private static readonly string[] GitControlNames = [".git/config", ".git/hooks"];

    public SandboxPolicy Build(string temporaryFolder)
    {
        List<string> pinned = [];
        List<string> readOnly = [];
        foreach (var path in boundary.Folders.SelectMany(ControlPathsIn))
        {
            // Commits must work, so the .git folder stays writable. Pinning it keeps its read-only parts in place.
            var isGitFolder = Path.GetFileName(path.Named) == ".git" && Directory.Exists(path.Real);
            if (isGitFolder)
            {
                pinned.Add(path.Real);
            }
            else
            {
                readOnly.Add(path.Real);
            }
        }

        return new SandboxPolicy(
            Writable: [.. boundary.Folders, .. settings.Writable],
            Pinned: [.. pinned],
            ReadOnly: [.. readOnly, .. settings.ReadOnly],
            Hidden: HiddenPaths(),
            Temporary: temporaryFolder,
            HasNetwork: settings.HasNetwork
        );
    }

    /// <summary>The paths at the top of a folder where a write could run code later or grant permissions.</summary>
    private static IEnumerable<ResolvedPath> ControlPathsIn(string folder)
    {
        var names = WorkspaceBoundary.ControlNames.Concat(GitControlNames);

        // If the folder has no repository yet, .git is left unprotected so that a command can create one.
        var hasRepository = Path.Exists(Path.Join(folder, ".git"));
        if (!hasRepository)
        {
            names = names.Where(name => name != ".git" && !name.StartsWith(".git/"));
        }

        return names.Select(name => ResolvedPath.From(name, folder)).Where(path => Paths.IsWithin(folder, path.Real));
    }

    private string[] HiddenPaths()
    {
        List<string> hidden = [.. boundary.CredentialFiles, .. boundary.OwnFolders, .. settings.Hidden];
        if (!settings.HasNetwork)
        {
            hidden.AddRange(NetworkCredentials.Select(name => ResolvedPath.From(name, home).Real));
        }

        // Hiding a folder that holds the workspace would hide the workspace too.
        hidden.RemoveAll(path => Paths.IsWithin(path, boundary.Workspace));
        return [.. hidden];
    }
}
