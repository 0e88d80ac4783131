using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>What a permission rule does to the calls that it matches, from the weakest to the strongest.</summary>
public enum RuleEffect
{
    /// <summary>
    /// The effect of an allow rule from a source that may not grant permissions, such as an untrusted project. In an
    /// ordered map (see <see cref="RuleText.IsOrdered"/>), such a rule still exempts matching calls from earlier rules.
    /// </summary>
    None,
    Allow,
    Ask,
    Deny,
}

/// <summary>A permission rule as it was written, such as <c>Bash(git status)</c>, before it is parsed.</summary>
/// <param name="Anchor">The folder that a path with one leading slash starts from.</param>
public sealed record RuleText(RuleEffect Effect, string Text, Origin Origin, string Anchor)
{
    /// <summary>Whether the rule is part of an ordered map, in which only the last rule that matches counts.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>
    /// Splits a list of rules at the commas and spaces outside parentheses. For example, <c>Read, Bash(git status)</c>
    /// gives two rules.
    /// </summary>
    public static string[] Split(string typed)
    {
        const char Separator = '\0';

        var characters = typed.ToCharArray();
        var depth = 0;
        for (var i = 0; i < characters.Length; i++)
        {
            switch (characters[i])
            {
                case '(':
                    depth++;
                    break;
                case ')':
                    depth--;
                    break;
                case ',' or ' ' when depth == 0:
                    characters[i] = Separator;
                    break;
            }
        }

        return new string(characters).Split(Separator, StringSplitOptions.RemoveEmptyEntries);
    }
}
