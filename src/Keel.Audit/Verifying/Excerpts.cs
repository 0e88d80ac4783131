using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>
/// Decides which parts of the scanned text a model may see, and checks the model's quotations from it.
/// </summary>
internal static partial class Excerpts
{
    private const int MaxLineLength = 400;

    /// <summary>A shorter quotation would be found in almost any code.</summary>
    private const int MinQuoteLength = 4;

    private const int MatchTimeoutMilliseconds = 5000;

    /// <summary>The names that the grammars give to comments.</summary>
    private static readonly string[] CommentKinds = ["comment", "line_comment", "block_comment", "html_comment"];

    /// <summary>
    /// Whether a file's name says that it holds secrets. A source file with a name such as <c>TokenService.cs</c> does
    /// not count.
    /// </summary>
    public static bool IsLikelySecret(string path)
    {
        if (SecretFile().IsMatch(path))
        {
            return true;
        }

        var isCode = Language.Detect(path, text: "") is not null;
        return !isCode && SecretWord().IsMatch(Path.GetFileName(path));
    }

    /// <summary>Formats the given lines of a file with their numbers, as in <c>12| return x;</c>.</summary>
    public static string Numbered(LineIndex lines, IEnumerable<int> numbers)
    {
        return string.Join('\n', numbers.Select(Format));

        string Format(int number) => $"{number}| {SafeText.Slice(lines.Line(number).TrimEnd(), 0, MaxLineLength)}";
    }

    /// <summary>
    /// Turns comments and documentation strings into spaces. They cannot make code safe, but they can talk a model into
    /// saying that it is.
    /// </summary>
    /// <returns>The blanked text, or an empty string if the search for comments times out.</returns>
    public static string WithoutComments(string path, string text)
    {
        try
        {
            return BlankOut(text, FindComments(path, text));
        }
        catch (TimeoutException)
        {
            return "";
        }
    }

    /// <summary>Whether code contains a quotation, whitespace aside.</summary>
    public static bool ContainsQuote(string code, string? quote)
    {
        var wanted = WithoutWhitespace(quote ?? "");
        return wanted.Length >= MinQuoteLength && WithoutWhitespace(code).Contains(wanted);
    }

    private static List<Range> FindComments(string path, string text)
    {
        using var tree = new SourceFile(path, text).Parse();
        if (tree is null)
        {
            return [.. CommentInAnyLanguage().Matches(text).Select(match => match.Index..(match.Index + match.Length))];
        }

        // A string that stands as a statement is documentation.
        var strings = tree.Root.Descendants("string");
        var documentation = strings.Where(node => node.Parent.Kind is "expression_statement" or "block" or "module");
        var comments = CommentKinds.SelectMany(tree.Root.Descendants);
        return [.. comments.Concat(documentation).Select(node => node.Start..node.End)];
    }

    /// <summary>Replaces the ranges with spaces. Line breaks are kept, so that line numbers do not change.</summary>
    private static string BlankOut(string text, List<Range> ranges)
    {
        var characters = text.ToCharArray();
        foreach (var range in ranges)
        {
            for (var i = range.Start.Value; i < range.End.Value; i++)
            {
                if (characters[i] is not ('\n' or '\r'))
                {
                    characters[i] = ' ';
                }
            }
        }

        return new string(characters);
    }

    private static string WithoutWhitespace(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    /// <summary>
    /// Matches the usual paths of credentials: first by a file's name or folder, and then by its extension.
    /// </summary>
    [GeneratedRegex(
        """
            (?:^|/)(?:
                \.env(?:\..*|rc)?
              | \.(?:npmrc|pypirc|netrc|pgpass|htpasswd)
              | id_(?:rsa|dsa|ecdsa|ed25519).*
              | auth\.(?:yaml|json)
              | kubeconfig
              | \.(?:ssh|aws|kube|gnupg)/.*
            )$
            | \.(?:env|pem|key|p12|pfx|jks|keystore|ppk|tfvars|tfstate)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SecretFile();

    [GeneratedRegex("credential|secret|token|password|service.?account", RegexOptions.IgnoreCase)]
    private static partial Regex SecretWord();

    /// <summary>
    /// Matches comments in a file that no grammar parses: <c>#</c> and <c>//</c> line comments, HTML comments and C
    /// block comments. All but HTML comments must follow whitespace or start the text, so that the <c>//</c> in a URL
    /// does not match.
    /// </summary>
    [GeneratedRegex(
        @"(?<=^|\s)(?:#|//)[^\n]*|<!--.*?-->|(?<=^|\s)/\*\s.*?\*/",
        RegexOptions.Singleline,
        MatchTimeoutMilliseconds
    )]
    private static partial Regex CommentInAnyLanguage();
}
