using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>An API key, or the tokens of a sign-in.</summary>
/// <param name="Secret">The key or the access token. It is empty for a server that needs none.</param>
public sealed record Credential(string Secret)
{
    /// <summary>
    /// An upper limit on a stored expiry time, well within the range of <see cref="DateTimeOffset"/>.
    /// </summary>
    private const long MaxUnixMilliseconds = 99_999_999_999_999;

    public bool IsSignIn { get; init; }

    /// <summary>The token with which a sign-in gets its next access token.</summary>
    public string? Refresh { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public string? AccountId { get; init; }

    public string? Email { get; init; }

    /// <summary>
    /// Identifies a sign-in by its email and account id, which do not change when tokens are renewed.
    /// </summary>
    public string Account
    {
        get
        {
            if (Email is not null && AccountId is not null)
            {
                return $"{Email} {AccountId}";
            }

            return Email ?? AccountId ?? "default";
        }
    }

    /// <summary>Whether a key or an id can be sent in an HTTP header: it is printable ASCII without spaces.</summary>
    public static bool FitsInHeader(string text) => text.All(character => character is >= '!' and <= '~');

    /// <summary>Replaces the text that the compiler generates for a record, which would show the secret.</summary>
    public override string ToString() => IsSignIn ? Account : "a key";

    internal static Credential ReadSignIn(DataMap signIn)
    {
        // Unlike the messages about other settings, this one does not quote the wrong value, which may be a secret.
        var token = signIn["access"] ?? signIn["refresh"];
        if (token is not DataScalar)
        {
            throw signIn.Origin.Error(
                "expected a key, or a sign-in with 'access' and 'refresh' as 'keel auth' writes it."
            );
        }

        return new Credential(signIn["access"]?.AsText() ?? "")
        {
            IsSignIn = true,
            Refresh = signIn["refresh"]?.AsText(),
            Expires = ReadTime(signIn["expires"]),
            AccountId = signIn["account_id"]?.AsText(),
            Email = signIn["email"]?.AsText(),
        };
    }

    /// <summary>Returns the credential in the shape that it has in <c>auth.yaml</c>.</summary>
    internal DataNode ToData()
    {
        if (!IsSignIn)
        {
            return new DataScalar(Origin: default, Secret);
        }

        return DataMap.Of(
            ("refresh", Refresh),
            ("access", Secret),
            ("expires", Expires?.ToUnixTimeMilliseconds().ToString()),
            ("account_id", AccountId),
            ("email", Email)
        );
    }

    private static DateTimeOffset? ReadTime(DataNode? node)
    {
        if (long.TryParse(node?.AsText(), out var milliseconds) && milliseconds is > 0 and < MaxUnixMilliseconds)
        {
            return DateTimeOffset.FromUnixTimeMilliseconds(milliseconds);
        }

        return null;
    }
}
