using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.PatternChecks;

/// <summary>Parses each regular expression that is used on input once, for all the runs of a language.</summary>
internal sealed class PatternCatalog(Dialect dialect)
{
    /// <summary>
    /// A language whose engine does not backtrack names no syntax. Such engines read much as Java's does.
    /// </summary>
    private readonly RegexSyntax _syntax = dialect.RegexEngine?.Syntax
        ?? RegexSyntax.Java with
        {
            HasPosixClasses = true,
        };

    private readonly Dictionary<(string Text, RegexFlags Flags), PatternTraits?> _traits = [];

    /// <summary>Whether a value is a regular expression, as opposed to a string that may be used as one.</summary>
    public static bool IsRegex(Value value) => PatternObject.SingleIn(value) is { IsCompiled: true };

    /// <summary>The traits of the expression that a value stands for. It is null if that is not known.</summary>
    public PatternTraits? Find(Value pattern)
    {
        if (pattern.Constant is not string text)
        {
            return null;
        }

        var flags = PatternObject.SingleIn(pattern)?.Flags ?? RegexFlags.None;
        if (!_traits.TryGetValue((text, flags), out var traits))
        {
            var regex = RegexParser.Parse(text, _syntax, flags);
            traits = regex is null ? null : new PatternTraits(regex);
            _traits[(text, flags)] = traits;
        }

        return traits;
    }
}
