using System.Buffers;
using System.Text.RegularExpressions;

namespace Keel.Audit.Credentials;

internal enum CredentialKind
{
    /// <summary>A person chooses it, so it may be any word.</summary>
    Password,

    /// <summary>The project chooses it to sign or encrypt with. A word here lets anyone forge sessions.</summary>
    SigningKey,

    /// <summary>A service issues it, so it looks random. A word here is the name of something else.</summary>
    Token,
}

/// <summary>
/// Guesses from its name whether a setting, a variable or a column holds a credential. The last words decide:
/// <c>db.password</c> does, while <c>passwordFile</c> and <c>TOKEN_URL</c> do not.
/// </summary>
internal static partial class CredentialNames
{
    /// <summary>A longer text is a sentence, or a value that stands in the place of a name.</summary>
    private const int MaxLength = 120;

    private static readonly SearchValues<string> Stems = SearchValues.Create(
        ["pass", "pwd", "secret", "token", "key"],
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>Null if the name is not that of a credential.</summary>
    public static CredentialKind? KindOf(string name)
    {
        if (name.Length > MaxLength || !HasStem(name))
        {
            return null;
        }

        var words = WordsOf(name);
        if (OtherMeaning().IsMatch(words))
        {
            return null;
        }

        if (PasswordName().IsMatch(words))
        {
            return CredentialKind.Password;
        }

        if (SigningKeyName().IsMatch(words))
        {
            return CredentialKind.SigningKey;
        }

        return TokenName().IsMatch(words) ? CredentialKind.Token : null;
    }

    /// <summary>The words of a name in any style, in lower case and with a space between them.</summary>
    public static string WordsOf(string name) =>
        string.Join(' ', Word().Matches(name).Select(word => word.Value.ToLowerInvariant()));

    /// <summary>Every credential's name has one of the stems, so this rules most names out quickly.</summary>
    private static bool HasStem(string name) => name.AsSpan().ContainsAny(Stems);

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?:pass ?word|passwd|pass ?phrase|\bpwd|\w pass|requirepass)$")]
    private static partial Regex PasswordName();

    [GeneratedRegex(
        """
            \b(?:jwt|session|cookie|signing|hmac|token|app|auth|nextauth)\ ?secret(?:\ key)?$
            | \b(?:secret|signing|encryption|jwt|hmac)\ ?key(?:\ base)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SigningKeyName();

    [GeneratedRegex(@"(?:secret|token|^pass|\b(?:api|access|account|app|auth|client|master|private|shared) ?key)$")]
    private static partial Regex TokenName();

    /// <summary>Matches names of what is public on purpose, of labels and switches, and of references.</summary>
    [GeneratedRegex(
        """
            \b(?:public|publishable|anon|existing|hashed|encrypted|csrf|xsrf)\b
            | \b(?:label|title|error|hint|msg|message|button|field|param|column|header|placeholder)\b
            | \b(?:forgot|reset|change|confirm|show|hide|enter|invalid|wrong|require|use|has|is|no)\ pass\w*$
            | \b(?:proxy|fastcgi|uwsgi|grpc|render|first|second|single|multi)\ pass$
            | \b(?:page|next|continuation|cancellation|bos|eos|pad|unk)\ token$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex OtherMeaning();
}
