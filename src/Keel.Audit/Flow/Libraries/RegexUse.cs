using Keel.Audit.Backtracking;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// The <c>regex</c> of a model: how a function compiles a regular expression, or matches text against one.
/// </summary>
/// <param name="Text">It is empty for a function that only compiles.</param>
/// <param name="Timeout">If the call has one of these operands, matching cannot take long.</param>
/// <param name="NeedsCompiled">Whether a string in place of the pattern is plain text.</param>
/// <param name="Backtracks">False for a library with an engine that takes linear time, such as RE2.</param>
internal sealed record RegexUse(
    OperandPosition[] Pattern,
    OperandPosition[] Text,
    OperandPosition[] Flags,
    OperandPosition[] Timeout,
    MatchMode Mode,
    bool NeedsCompiled,
    bool Backtracks
)
{
    public static RegexUse? Read(DataNode? node)
    {
        if (node is null)
        {
            return null;
        }

        var map = node.AsMap().RequireOnlyKeys("pattern", "text", "flags", "timeout", "mode", "compiled", "backtracks");
        return new RegexUse(
            ReadPositions(map.Required("pattern")),
            ReadPositions(map["text"]),
            ReadPositions(map["flags"]),
            ReadPositions(map["timeout"]),
            ReadMode(map["mode"]),
            NeedsCompiled: map["compiled"]?.AsFlag() ?? false,
            Backtracks: map["backtracks"]?.AsFlag() ?? true
        );
    }

    private static OperandPosition[] ReadPositions(DataNode? node) =>
        node is null ? [] : [.. node.AsList().SelectMany(item => OperandPosition.ParseList(item.AsText()))];

    private static MatchMode ReadMode(DataNode? node) =>
        node?.AsChoice("first", "all", "start", "whole") switch
        {
            "all" => MatchMode.All,
            "start" => MatchMode.Start,
            "whole" => MatchMode.Whole,
            _ => MatchMode.First,
        };
}
