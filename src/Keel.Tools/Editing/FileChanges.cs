using Keel.Agent.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Finds the changes to make in a file's text.</summary>
/// <param name="text">The file's text, with its line endings normalised to line feeds.</param>
/// <param name="restoreSecrets">Puts the real secrets in place of the placeholders in what the model wrote.</param>
internal delegate IEnumerable<TextChange> ChangeFinder(string text, Func<string, string> restoreSecrets);

/// <summary>
/// Makes each kind of <see cref="FileChange"/> that tools need. Each keeps the file's encoding and line endings, and
/// restores the secrets that the model knows only by their placeholders.
/// </summary>
internal static class FileChanges
{
    private const char ByteOrderMark = '\uFEFF';

    public static FileChange ForWriting(Workspace workspace, ResolvedPath path, string content) =>
        new(path, file => Write(workspace, path, file, content));

    public static FileChange ForReplacing(Workspace workspace, ResolvedPath path, List<Replacement> replacements) =>
        new(path, file => Replace(workspace, path, file, replacements));

    public static FileChange ForSplicing(Workspace workspace, ResolvedPath path, ChangeFinder findChanges) =>
        new(path, file => Splice(workspace, path, file, findChanges));

    public static FileChange ForDeleting(Workspace workspace, ResolvedPath path) =>
        new(path, file => Delete(workspace, path, file)) { Deletes = true };

    private static ChangeResult Write(Workspace workspace, ResolvedPath path, TextFile? file, string givenContent)
    {
        var content = RestoreSecrets(workspace, file, givenContent);
        if (file is null)
        {
            return new ChangeResult(Create(path, content), $"Created {workspace.DisplayPath(path)}.");
        }

        var isUnread = workspace.SeenFiles.HashOf(path.Real) is null;
        if (file.Text.Length > 0 && isUnread)
        {
            throw new ToolException(
                $"{workspace.DisplayPath(path)} already exists. Read it first, so that nothing in it is lost."
            );
        }

        // The file keeps its own byte order mark, so one at the start of the content would be a duplicate.
        if (file.Format.MarkLength > 0)
        {
            content = content.TrimStart(ByteOrderMark);
        }

        var lines = ToPlainLines(workspace, path, file);
        var replaced = lines.With([new TextChange(0, lines.Text.Length, PlainLines.Normalise(content))]);
        return new ChangeResult(replaced, $"Replaced {workspace.DisplayPath(path)}.");
    }

    private static ChangeResult Replace(Workspace workspace, ResolvedPath path, TextFile? file, List<Replacement> given)
    {
        var replacements = given.ConvertAll(replacement => RestoreSecrets(workspace, file, replacement));
        var current = file;
        List<string> reports = [];
        foreach (var (index, replacement) in replacements.Index())
        {
            if (current is null && replacement.Old is "")
            {
                current = Create(path, replacement.New);
                reports.Add($"Created {workspace.DisplayPath(path)}.");
                continue;
            }

            var lines = ToPlainLines(workspace, path, current);
            try
            {
                var (changes, report) = replacement.Locate(lines.Text);
                current = lines.With(changes);
                reports.Add(report);
            }
            catch (ToolException error) when (replacements.Count > 1)
            {
                throw new ToolException(
                    $"Edit {index + 1} of {replacements.Count} failed, so none was applied. {error.Message}"
                );
            }
        }

        return new ChangeResult(current, $"Edited {workspace.DisplayPath(path)}. {string.Join(' ', reports)}");
    }

    private static ChangeResult Splice(Workspace workspace, ResolvedPath path, TextFile? file, ChangeFinder findChanges)
    {
        var lines = ToPlainLines(workspace, path, file);
        var found = findChanges(lines.Text, given => RestoreSecrets(workspace, file, given));
        var changes = found.OrderBy(change => change.Start).ToList();
        for (var i = 1; i < changes.Count; i++)
        {
            var previous = changes[i - 1];
            if (previous.Start + previous.Length > changes[i].Start)
            {
                throw new ToolException($"Two changes to {workspace.DisplayPath(path)} overlap.");
            }
        }

        return new ChangeResult(
            lines.With(changes),
            $"Edited {workspace.DisplayPath(path)} in {changes.Count} place(s)."
        );
    }

    private static ChangeResult Delete(Workspace workspace, ResolvedPath path, TextFile? file)
    {
        RequireExisting(workspace, path, file);
        if (new FileInfo(path.Named).LinkTarget is not null)
        {
            throw new ToolException($"{workspace.DisplayPath(path)} is a link. Remove it with a command.");
        }

        return new ChangeResult(File: null, $"Deleted {workspace.DisplayPath(path)}.");
    }

    private static Replacement RestoreSecrets(Workspace workspace, TextFile? file, Replacement replacement) =>
        replacement with
        {
            Old = RestoreSecrets(workspace, file, replacement.Old),
            New = RestoreSecrets(workspace, file, replacement.New),
        };

    private static string RestoreSecrets(Workspace workspace, TextFile? file, string text) =>
        workspace.Secrets.Restore(text, placeholder => KeepUnknownPlaceholder(file, placeholder));

    /// <summary>
    /// Handles a placeholder that stands for no known secret. Writing it could overwrite the real secret, so it is
    /// accepted only if the file already contains that exact placeholder text.
    /// </summary>
    private static string KeepUnknownPlaceholder(TextFile? file, string placeholder)
    {
        if (file is not null && file.Text.Contains(placeholder))
        {
            return placeholder;
        }

        throw new ToolException(
            $"{placeholder} stands for no secret that is known now, so nothing was written. "
                + "Read the file that holds the secret again, and copy the placeholder exactly."
        );
    }

    private static TextFile Create(ResolvedPath path, string content)
    {
        var conventions = FileConventions.For(path.Real);
        if (conventions.LineEnding is { } ending)
        {
            content = PlainLines.Normalise(content).Replace("\n", ending);
        }

        return conventions.EmptyFile().With([new TextChange(0, 0, content)]);
    }

    private static PlainLines ToPlainLines(Workspace workspace, ResolvedPath path, TextFile? file)
    {
        var existing = RequireExisting(workspace, path, file);
        return new PlainLines(existing, defaultEnding: () => FileConventions.For(path.Real).LineEnding ?? "\n");
    }

    private static TextFile RequireExisting(Workspace workspace, ResolvedPath path, TextFile? file)
    {
        if (file is null)
        {
            // This throws, with a hint at the file that was probably meant.
            workspace.RequireExisting(path);
        }

        return file
            ?? throw new InvalidOperationException($"{workspace.DisplayPath(path)} was created during the edit.");
    }
}
