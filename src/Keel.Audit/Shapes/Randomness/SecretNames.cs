using System.Text.RegularExpressions;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>
/// Tells from a name whether it stands for something that must not be guessed. The last word decides, so
/// <c>resetToken</c> is a secret and <c>tokenCount</c> is not. Words such as "key" need the word before them.
/// </summary>
internal static partial class SecretNames
{
    /// <summary>Words at the end that only say in what form a value is kept, or that it is being made.</summary>
    private static readonly HashSet<string> FormWords = Words(
        "str string bytes value val hex text raw plain async base64"
    );

    private static readonly HashSet<string> Secrets = Words(
        "password passwd pwd passphrase passcode secret otp nonce salt iv csrf xsrf apikey sessionid token"
    );

    /// <summary>Tokens that only tell things apart, and that nobody gains from guessing.</summary>
    private static readonly HashSet<string> HarmlessTokens = Words(
        "cancel cancellation page next continuation placeholder lock cache request render load sync change"
    );

    private static readonly Dictionary<string, HashSet<string>> QualifiersByNoun = new()
    {
        ["key"] = Words(
            "api secret private session encryption signing access auth reset activation recovery aes hmac master"
        ),
        ["code"] = Words(
            "auth authorization authorisation verification verify confirmation confirm reset activation invite "
                + "invitation recovery backup security access sms email login otp mfa captcha pairing secret pin"
        ),
        ["id"] = Words("session"),
        ["pin"] = Words("login reset verification secret generate"),
        ["verifier"] = Words("code pkce"),
        ["state"] = Words("oauth csrf"),
    };

    public static bool IsSecret(string name)
    {
        var words = Word().Matches(name).Select(match => match.Value.ToLowerInvariant()).ToList();
        while (words.Count > 0 && FormWords.Contains(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        if (words.Count == 0)
        {
            return false;
        }

        var noun = words[^1];
        var qualifier = words.Count > 1 ? words[^2] : "";
        if (noun == "token")
        {
            return !HarmlessTokens.Contains(qualifier);
        }

        return Secrets.Contains(noun) || QualifiersByNoun.GetValueOrDefault(noun)?.Contains(qualifier) == true;
    }

    /// <summary>Whether a cookie of this name may identify its bearer, and does not just hold a preference.</summary>
    public static bool IsCredentialCookie(string name) => IsSecret(name) || CredentialCookie().IsMatch(name);

    private static HashSet<string> Words(string list) => [.. list.Split(' ')];

    /// <summary>One word of a name in camel case, in snake case or in capitals.</summary>
    [GeneratedRegex("OAuth|[Bb]ase64|[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("sess|sid|auth|login|remember|state", RegexOptions.IgnoreCase)]
    private static partial Regex CredentialCookie();
}
