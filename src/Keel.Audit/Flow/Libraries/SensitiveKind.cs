using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>The kinds of data that must not get out. Each rule lists those that it is about.</summary>
[Flags]
internal enum SensitiveKind
{
    None = 0,

    /// <summary>A password that was read from a request, and is therefore known not to be hashed.</summary>
    TypedPassword = 1,

    /// <summary>The password field of a record. It may hold a hash.</summary>
    StoredPassword = 2,

    /// <summary>
    /// A <see cref="StoredPassword"/> that a serializer reads. It is a kind of its own so that the serializer is
    /// reported once, and not again at each reply that uses it.
    /// </summary>
    SerializedPassword = 4,

    /// <summary>Anything else that is named like a password, such as a parameter.</summary>
    Password = 8,

    /// <summary>A key or password of the server's own, which no client should have.</summary>
    ServerSecret = 16,

    /// <summary>A token or an API key, which its owner may be sent.</summary>
    Token = 32,

    /// <summary>A code that resets a password. It proves nothing unless it reaches its owner by another way.</summary>
    ResetCode = 64,

    /// <summary>The whole environment or configuration.</summary>
    Configuration = 128,

    /// <summary>An exception whose text the program did not write for its users.</summary>
    ErrorText = 256,

    StackTrace = 512,
}

/// <summary>Gives a <see cref="SensitiveKind"/> its name in YAML, and its description in a trace.</summary>
internal static class SensitiveKinds
{
    private static readonly Dictionary<string, SensitiveKind> KindsByName = Enum.GetValues<SensitiveKind>()
        .Where(kind => kind != SensitiveKind.None)
        .ToDictionary(kind => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()));

    public static string[] Names { get; } = [.. KindsByName.Keys];

    /// <summary>Gives <see cref="SensitiveKind.None"/> for any other name.</summary>
    public static SensitiveKind Find(string? name) => KindsByName.GetValueOrDefault(name ?? "");

    /// <summary>Reads one name or a list of them.</summary>
    public static SensitiveKind Read(DataNode? names)
    {
        var kinds = SensitiveKind.None;
        foreach (var name in names?.AsList() ?? [])
        {
            kinds |= KindsByName[name.AsChoice(Names)];
        }

        return kinds;
    }

    public static string Describe(this SensitiveKind kind) =>
        kind switch
        {
            SensitiveKind.TypedPassword => "a password from the request",
            SensitiveKind.StoredPassword or SensitiveKind.SerializedPassword => "a stored password",
            SensitiveKind.Password => "a password",
            SensitiveKind.ServerSecret => "a secret of the server",
            SensitiveKind.Token => "a token",
            SensitiveKind.ResetCode => "a reset code",
            SensitiveKind.Configuration => "all settings",
            SensitiveKind.ErrorText => "the text of an error",
            _ => "a stack trace",
        };
}
