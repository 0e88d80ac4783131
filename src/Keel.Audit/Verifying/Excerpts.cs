using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>What of the scanned text a model may see.</summary>
internal static partial class Excerpts
{
    private const int MaxLineLength = 400;

    /// <summary>A file whose name says that it holds secrets. Code about them, such as <c>TokenService.cs</c>, does not.</summary>
    public static bool IsLikelySecret(string path) =>
        SecretFile().IsMatch(path) || (Language.Of(path, "") is null && SecretWord().IsMatch(Path.GetFileName(path)));

    public static string Numbered(LineIndex lines, IEnumerable<int> numbers) =>
        string.Join(
            '\n',
            numbers.Select(number => $"{number}| {SafeText.Slice(lines.Line(number).TrimEnd(), 0, MaxLineLength)}")
        );

    /// <summary>Comments and documentation strings become spaces. They cannot make code safe, but they can talk a model into saying so.</summary>
    /// <returns>No text at all if that takes too long.</returns>
    public static string WithoutComments(string path, string text)
    {
        try
        {
            return Blanked(path, text);
        }
        catch (TimeoutException)
        {
            return "";
        }
    }

    private static string Blanked(string path, string text)
    {
        using var tree = new SourceFile(path, text).Parse();
        var spans = tree is null
            ? OtherComment().Matches(text).Select(match => (Start: match.Index, End: match.Index + match.Length))
            : ((string[])["comment", "line_comment", "block_comment", "html_comment"])
                .SelectMany(tree.Root.Descendants)
                .Concat(
                    tree.Root.Descendants("string")
                        .Where(node => node.Parent.Kind is "expression_statement" or "block" or "module")
                )
                .Select(node => (node.Start, node.End));
        var plain = text.ToCharArray();
        foreach (
            var at in spans
                .SelectMany(span => Enumerable.Range(span.Start, span.End - span.Start))
                .Where(at => text[at] is not ('\n' or '\r'))
        )
        {
            plain[at] = ' ';
        }

        return new string(plain);
    }

    /// <summary>Whether code holds a quotation, white space aside.</summary>
    public static bool Holds(string code, string? quote) =>
        Squeezed(quote ?? "") is { Length: >= 4 } wanted && Squeezed(code).Contains(wanted);

    private static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    [GeneratedRegex(
        @"(?:^|/)(?:\.env(?:\..*|rc)?|\.(?:npmrc|pypirc|netrc|pgpass|htpasswd)|id_(?:rsa|dsa|ecdsa|ed25519).*|auth\.(?:yaml|json)|kubeconfig|\.(?:ssh|aws|kube|gnupg)/.*)$|\.(?:env|pem|key|p12|pfx|jks|keystore|ppk|tfvars|tfstate)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SecretFile();

    [GeneratedRegex("credential|secret|token|password|service.?account", RegexOptions.IgnoreCase)]
    private static partial Regex SecretWord();

    [GeneratedRegex(
        @"(?<=^|\s)(?:#|//)[^\n]*|<!--.*?-->|(?<=^|\s)/\*\s.*?\*/",
        RegexOptions.Singleline,
        matchTimeoutMilliseconds: 5000
    )]
    private static partial Regex OtherComment();
}
