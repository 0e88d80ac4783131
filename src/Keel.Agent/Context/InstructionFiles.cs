using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Agent.Context;

/// <summary>The <c>AGENTS.md</c> and <c>CLAUDE.md</c> files of the user, and of each folder from the top of the repository down to the workspace.</summary>
public static class InstructionFiles
{
    private const int MaxFileBytes = 256 * ByteSize.KiB;

    public static string Load(Configuration configuration, Gate gate, Action<string> warn)
    {
        var top = configuration.Repository?.Root ?? configuration.Workspace;
        string[] own = [Path.Join(configuration.Paths.ConfigHome, "AGENTS.md"), Path.Join(configuration.Variables.Home, ".claude/CLAUDE.md")];
        var project = Paths.Upwards(configuration.Workspace, top).Reverse().SelectMany(folder => (string[])[Path.Join(folder, "AGENTS.md"), Path.Join(folder, "CLAUDE.md")]);
        HashSet<string> loaded = [];
        List<string> sections = [];
        foreach (var file in own.Concat(project).Where(File.Exists))
        {
            try
            {
                // A repository could link its instruction file to the user's private key, and so have it sent to a model.
                var path = ResolvedPath.From(file, top);
                if (!own.Contains(file) && !Paths.IsWithin(top, path.Real))
                {
                    warn($"{file} is a link that leads out of the project, so it is not read.");
                }
                else if (!gate.Hides(path, isFolder: false) && loaded.Add(path.Real))
                {
                    sections.Add($"# Instructions from {file}\n{TextFile.Read(path.Real, MaxFileBytes, configuration.LegacyEncoding).Text.ReplaceLineEndings("\n").Trim()}");
                }
            }
            catch (Exception error) when (error.IsFileError())
            {
                warn($"Instructions are left out: {error.Message}");
            }
        }

        return string.Join("\n\n", sections);
    }
}
