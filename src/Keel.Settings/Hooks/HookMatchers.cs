using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Settings.Hooks;

/// <summary>
/// Reads the <c>matcher</c> of a hook, which has three forms: a list of exact names such as <c>Edit|Write</c>, a
/// permission rule such as <c>Write(src/**)</c>, or a regular expression that may match anywhere in a name.
/// </summary>
internal static partial class HookMatchers
{
    /// <summary>Stops a pattern that backtracks without end. Matching a name takes far less.</summary>
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(1);

    /// <summary>Returns the tool of a matcher that is written as a permission rule, and null for any other.</summary>
    public static string? ToolOfRule(DataNode matcher)
    {
        var rule = PermissionRule().Match(matcher.AsText());
        return rule.Success ? rule.Groups["tool"].Value : null;
    }

    /// <summary>Compiles a list of names or a regular expression. Returns null for one that matches all.</summary>
    public static Regex? Compile(DataNode matcher)
    {
        var text = matcher.AsText().Trim();
        if (text is "" or "*")
        {
            return null;
        }

        var pattern = IsListOfNames(text) ? ExactNamesPattern(text) : text;
        try
        {
            return new Regex(pattern, RegexOptions.None, MatchTimeout);
        }
        catch (ArgumentException error)
        {
            throw matcher.Origin.Error($"this matcher is not a valid regular expression. {error.Message}");
        }
    }

    private static bool IsListOfNames(string text) =>
        text.All(c => char.IsAsciiLetterOrDigit(c) || c is ' ' or '_' or '-' or ',' or '|');

    private static string ExactNamesPattern(string list)
    {
        var names = list.Split([',', '|'], StringSplitOptions.TrimEntries);
        return $"^(?:{string.Join('|', names)})$";
    }

    /// <summary>
    /// Recognises a matcher that is a permission rule, such as <c>Write(src/**)</c>, and not a regular expression with
    /// a group, such as <c>Read(File)</c>. The text in parentheses must start with a star, or contain a slash, a space
    /// or a colon. A group that starts with <c>(?</c>, as in <c>Read(?:File)</c>, is left as a regular expression.
    /// </summary>
    [GeneratedRegex(@"\A(?<tool>Bash|Read|Write|Edit|MultiEdit)\((?:\*|(?!\?).*[/ :]).*\)\z")]
    private static partial Regex PermissionRule();
}
