using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>From the weakest to the strongest. <see cref="None"/> is what an untrusted ordered map allows.</summary>
public enum RuleEffect
{
    None,
    Allow,
    Ask,
    Deny,
}

/// <param name="Anchor">The folder that a path with one leading slash starts from.</param>
public sealed record RuleText(RuleEffect Effect, string Text, Origin Origin, string Anchor)
{
    /// <summary>Of the ordered rules of one file, only the last that matches counts.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>Several rules may be typed together, parted by commas or spaces outside parentheses.</summary>
    public static string[] Split(string typed)
    {
        var depth = 0;
        var parted = typed.Select(c =>
            (
                depth += c switch
                {
                    '(' => 1,
                    ')' => -1,
                    _ => 0,
                }
            ) == 0
            && c is ',' or ' '
                ? '\0'
                : c
        );
        return string.Concat(parted).Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }
}
