using Keel.Platform.Walking;

namespace Keel.Permissions.Rules;

/// <summary>
/// The specifier of a Bash rule, in which <c>*</c> matches any text. It is matched against one simple command. Quotes
/// are first removed from both the pattern and the command.
/// </summary>
internal sealed class CommandPattern
{
    /// <summary><c>ls:*</c> is another way to write <c>ls *</c>.</summary>
    private const string AnyArguments = ":*";

    /// <summary>The texts before, between and after the stars.</summary>
    private readonly string[] _literals;

    private readonly string _glob;

    /// <summary>
    /// For a pattern such as <c>ls *</c>, the bare command <c>ls</c>, which also matches. Otherwise null.
    /// </summary>
    private readonly string? _bareCommand;

    public CommandPattern(string specifier)
    {
        if (specifier.EndsWith(AnyArguments))
        {
            specifier = $"{specifier[..^AnyArguments.Length]} *";
        }

        _literals = Unquote(specifier).Split('*');
        _glob = string.Join('*', _literals.Select(EscapeForGlob));
        if (_literals is [var beforeStar, ""] && beforeStar.EndsWith(' '))
        {
            _bareCommand = beforeStar[..^1];
        }
    }

    /// <summary>Whether the pattern has no star, and so matches one command only.</summary>
    public bool IsExact => _literals.Length == 1;

    public bool Matches(string command)
    {
        var unquoted = Unquote(command);
        return Glob.MatchesName(_glob, unquoted) || unquoted == _bareCommand;
    }

    /// <summary>Whether some command that begins with <paramref name="prefix"/> matches.</summary>
    public bool MayMatch(string prefix)
    {
        var known = Unquote(prefix);
        var beforeFirstStar = _literals[0];
        if ($"{beforeFirstStar} ".StartsWith(known))
        {
            return true;
        }

        return !IsExact && known.StartsWith(beforeFirstStar);
    }

    private static string Unquote(string text) => text.Replace("\"", "").Replace("'", "");

    private static string EscapeForGlob(string literal) =>
        literal.Replace("\\", "\\\\").Replace("?", "\\?").Replace("[", "\\[");
}
