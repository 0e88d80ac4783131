namespace Keel.Permissions.Tools;

/// <summary>
/// The one place where the built-in tools are named and classified. Each tool is constructed with its entry here, so
/// none can be left out. The catalog does not depend on the tools' implementations, because some code has only a tool's
/// name. Examples are parsing a rule, and replaying a call from a stored session.
/// </summary>
public static class ToolCatalog
{
    // This must stay first: fields are initialised from the top, and each entry below adds itself to this dictionary.
    private static readonly OrderedDictionary<string, ToolProfile> ByName = [];

    public static readonly ToolProfile Read = Add(
        new("Read", ToolKind.Read)
        {
            Target = ToolTarget.Path,
            ShowsFileContent = true,
            IsCallableOverHttp = true,
        }
    );

    public static readonly ToolProfile Glob = Add(
        new("Glob", ToolKind.Search) { Target = ToolTarget.Path, IsCallableOverHttp = true }
    );

    public static readonly ToolProfile Grep = Add(
        new("Grep", ToolKind.Search)
        {
            Target = ToolTarget.Path,
            ShowsFileContent = true,
            IsCallableOverHttp = true,
        }
    );

    public static readonly ToolProfile List = Add(
        new("LS", ToolKind.Read) { Target = ToolTarget.Path, IsCallableOverHttp = true }
    );

    public static readonly ToolProfile Lsp = Add(new("LSP", ToolKind.Search) { ShowsFileContent = true });

    public static readonly ToolProfile Audit = Add(new("Audit", ToolKind.Search) { ShowsFileContent = true });

    public static readonly ToolProfile Sloc = Add(new("Sloc", ToolKind.Other));

    public static readonly ToolProfile Edit = Add(
        new("Edit", ToolKind.Edit)
        {
            Target = ToolTarget.Path,
            IsKnownToHooks = true,
            HasDiffInArguments = true,
        }
    );

    public static readonly ToolProfile MultiEdit = Add(
        new("MultiEdit", ToolKind.Edit)
        {
            Target = ToolTarget.Path,
            IsKnownToHooks = true,
            HasDiffInArguments = true,
        }
    );

    public static readonly ToolProfile Write = Add(
        new("Write", ToolKind.Edit)
        {
            Target = ToolTarget.Path,
            IsKnownToHooks = true,
            HasDiffInArguments = true,
        }
    );

    public static readonly ToolProfile NotebookEdit = Add(
        new("NotebookEdit", ToolKind.Edit) { Target = ToolTarget.OptionalPath, IsEditOnlyOncePlanned = true }
    );

    public static readonly ToolProfile GrepReplace = Add(
        new("GrepReplace", ToolKind.Edit) { ShowsFileContent = true, IsEditOnlyOncePlanned = true }
    );

    public static readonly ToolProfile ApplyPatch = Add(new("ApplyPatch", ToolKind.Edit));

    public static readonly ToolProfile Bash = Add(
        new("Bash", ToolKind.Execute) { Target = ToolTarget.Command, IsKnownToHooks = true }
    );

    public static readonly ToolProfile TestRunner = Add(new("TestRunner", ToolKind.Execute));

    public static readonly ToolProfile Deploy = Add(new("Deploy", ToolKind.Execute));

    public static readonly ToolProfile Spawn = Add(new("Spawn", ToolKind.Other));

    public static readonly ToolProfile SpawnStatus = Add(new("SpawnStatus", ToolKind.Other));

    public static readonly ToolProfile SpawnStop = Add(new("SpawnStop", ToolKind.Other));

    public static readonly ToolProfile GitStatus = Add(new("GitStatus", ToolKind.Read) { IsCallableOverHttp = true });

    public static readonly ToolProfile GitLog = Add(new("GitLog", ToolKind.Read) { IsCallableOverHttp = true });

    public static readonly ToolProfile GitDiff = Add(new("GitDiff", ToolKind.Read) { IsCallableOverHttp = true });

    public static readonly ToolProfile GitShow = Add(new("GitShow", ToolKind.Read));

    public static readonly ToolProfile WebFetch = Add(new("WebFetch", ToolKind.Fetch) { Target = ToolTarget.Url });

    public static readonly ToolProfile WebSearch = Add(new("WebSearch", ToolKind.Fetch));

    public static readonly ToolProfile Browser = Add(new("Browser", ToolKind.Fetch));

    public static readonly ToolProfile ImageGen = Add(new("ImageGen", ToolKind.Other));

    public static readonly ToolProfile TodoWrite = Add(
        new("TodoWrite", ToolKind.Think) { Target = ToolTarget.Conversation }
    );

    public static readonly ToolProfile Agent = Add(new("Agent", ToolKind.Think) { Target = ToolTarget.Conversation });

    public static readonly ToolProfile Handoff = Add(new("Handoff", ToolKind.Other));

    public static readonly ToolProfile Skill = Add(new("Skill", ToolKind.Other) { Target = ToolTarget.Conversation });

    public static readonly ToolProfile ToolSearch = Add(
        new("ToolSearch", ToolKind.Other) { Target = ToolTarget.Conversation, IsCallableOverHttp = true }
    );

    public static readonly ToolProfile AskUser = Add(new("AskUser", ToolKind.Other) { HasOwnDialog = true });

    public static readonly ToolProfile ExitPlanMode = Add(
        new("ExitPlanMode", ToolKind.SwitchMode) { HasOwnDialog = true }
    );

    /// <summary>Every built-in tool, in the order above.</summary>
    public static IReadOnlyList<ToolProfile> All => ByName.Values;

    /// <summary>
    /// The profile of any tool. A tool that is not built in gets the kind <see cref="ToolKind.Other"/>.
    /// </summary>
    public static ToolProfile Get(string name) =>
        ByName.TryGetValue(name, out var profile) ? profile : new ToolProfile(name, ToolKind.Other);

    private static ToolProfile Add(ToolProfile profile)
    {
        ByName.Add(profile.Name, profile);
        return profile;
    }
}
