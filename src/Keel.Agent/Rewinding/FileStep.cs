namespace Keel.Agent.Rewinding;

/// <summary>What a rewind does about a file that differs from its earlier state.</summary>
public enum FileAction
{
    /// <summary>The file gets its earlier content back.</summary>
    Restore,

    /// <summary>The file has been deleted since the rewind's target, and is created again.</summary>
    Recreate,

    /// <summary>The file is deleted, because it did not exist at the rewind's target.</summary>
    Delete,

    /// <summary>The file stays as it is, because only the user has changed it.</summary>
    Keep,

    /// <summary>The file stays as it is, because its earlier or its current state was not saved.</summary>
    Skip,
}

/// <summary>One line of a rewind's preview.</summary>
/// <param name="Path">The file's path, relative to the workspace.</param>
/// <param name="HasUsersEdits">The file was changed outside Keel's turns.</param>
public sealed record FileStep(string Path, FileAction Action, bool HasUsersEdits)
{
    public bool ChangesFile => Action is FileAction.Restore or FileAction.Recreate or FileAction.Delete;

    public string Verb => Action.ToString().ToLowerInvariant();

    /// <summary>What the user should know about the step. It is empty if there is nothing to add.</summary>
    public string Remark =>
        Action switch
        {
            FileAction.Keep => "only you changed it",
            FileAction.Skip => "it is, or was, ignored or too large to save",
            _ when HasUsersEdits => "your own edits to it are undone too",
            _ => "",
        };
}
