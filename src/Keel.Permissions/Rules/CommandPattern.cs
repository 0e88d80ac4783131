using Keel.Platform.Walking;

namespace Keel.Permissions.Rules;

/// <summary>The specifier of a Bash rule, in which <c>*</c> spans any text. It is matched against one simple command, with quotes removed from both.</summary>
internal sealed class CommandPattern
{
    private readonly string[] _literals;
    private readonly string _glob;

    public CommandPattern(string specifier)
    {
        _literals = Unquote(specifier.EndsWith(":*") ? $"{specifier[..^2]} *" : specifier).Split('*');
        _glob = string.Join(
            '*',
            _literals.Select(literal => literal.Replace("\\", "\\\\").Replace("?", "\\?").Replace("[", "\\["))
        );
    }

    public bool IsExact => _literals.Length == 1;

    /// <summary><c>ls *</c> also covers a bare <c>ls</c>.</summary>
    public bool Matches(string command)
    {
        command = Unquote(command);
        return Glob.MatchesName(_glob, command) || (_literals is [[.. var bare, ' '], ""] && command == bare);
    }

    /// <summary>Whether some command that begins with <paramref name="prefix"/> matches.</summary>
    public bool MayMatch(string prefix)
    {
        prefix = Unquote(prefix);
        return $"{_literals[0]} ".StartsWith(prefix) || (!IsExact && prefix.StartsWith(_literals[0]));
    }

    private static string Unquote(string text) => text.Replace("\"", "").Replace("'", "");
}
