using Keel.Agent.Tools.Parameters;

namespace Keel.Tools.Searching;

/// <summary>The parameters that make a <see cref="GrepQuery"/>. GrepReplace understands them too.</summary>
internal static class GrepParameters
{
    public static readonly RequiredTextParameter Pattern = new("pattern");

    public static readonly OptionalTextParameter OutputMode = new("output_mode")
    {
        Choices = ["files_with_matches", "content", "count"],
        Description = "content shows path:line:text; default files_with_matches",
    };

    public static readonly FlagParameter IgnoreCase = new("-i") { Description = "Ignore case" };
    public static readonly NumberParameter Context = new("-C") { Description = "Lines of context" };
    public static readonly FlagParameter Multiline = new("multiline") { Description = "Let a match span lines" };
    public static readonly NumberParameter HeadLimit = new("head_limit") { Description = "Default 250 lines" };
    public static readonly NumberParameter Offset = new("offset");

    // These are not in any tool's schema, but are accepted because models know them from Claude Code.
    public static readonly NumberParameter ContextLongName = new("context");
    public static readonly NumberParameter LinesBefore = new("-B");
    public static readonly NumberParameter LinesAfter = new("-A");
    public static readonly OptionalTextParameter FileType = new("type");
}
