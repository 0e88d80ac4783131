using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>A key, or the tokens of a sign-in.</summary>
/// <param name="Secret">What is sent. Empty for a server that needs none.</param>
public sealed record Credential(string Secret)
{
    public bool IsSignIn { get; init; }

    public string? Refresh { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public string? AccountId { get; init; }

    public string? Email { get; init; }

    /// <summary>What stays the same when a sign-in's tokens change.</summary>
    public string Account => string.Join(' ', new[] { Email, AccountId }.OfType<string>().DefaultIfEmpty("default"));

    public override string ToString() => IsSignIn ? Account : "a key";

    // Unlike other settings, a wrong value is never quoted back.
    internal static Credential ReadSignIn(DataMap map) =>
        (map["access"] ?? map["refresh"]) is not DataScalar
            ? throw map.Origin.Error(
                "expected a key, or a sign-in with 'access' and 'refresh' as 'keel auth' writes it."
            )
            : new Credential(map["access"]?.AsText() ?? "")
            {
                IsSignIn = true,
                Refresh = map["refresh"]?.AsText(),
                Expires =
                    long.TryParse(map["expires"]?.AsText(), out var time) && time is > 0 and < 99_999_999_999_999
                        ? DateTimeOffset.FromUnixTimeMilliseconds(time)
                        : null,
                AccountId = map["account_id"]?.AsText(),
                Email = map["email"]?.AsText(),
            };

    internal DataNode ToData() =>
        IsSignIn
            ? DataMap.Of(
                ("refresh", Refresh),
                ("access", Secret),
                ("expires", Expires?.ToUnixTimeMilliseconds().ToString()),
                ("account_id", AccountId),
                ("email", Email)
            )
            : new DataScalar(default, Secret);
}
