using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>Decides whether the place where a value stands makes it a secret.</summary>
internal sealed partial class SecretUses(CodeIndex index)
{
    /// <summary>Says how the value is used, for the last step of a finding. Null if that is no secret.</summary>
    public string? Describe(Term value)
    {
        if (value.Parent is not { } parent)
        {
            return null;
        }

        var position = Array.IndexOf(parent.Children, value);
        return parent.Node switch
        {
            Assign when position == 1 => DescribePlace(parent.Children[0]),
            Collection map when position < map.Items.Length => AsName(KeyOf(map.Items[position])),
            Call when position > 0 => DescribeArgument(index.CallAt(parent)!, position - 1),
            _ => null,
        };
    }

    /// <summary>Describes a variable, a member or an entry that is filled with the value.</summary>
    public static string? DescribePlace(Term place)
    {
        var name = place.Node is Element ? CodeIndex.TextOf(place.Children[^1]) : place.Name;
        var holder = place.Children.FirstOrDefault()?.Name ?? "";
        if (place.Node is Element && holder is "cookies" or "signed" or "permanent" or "Cookies")
        {
            return AsCookie(name);
        }

        if (name is "Key" && CipherName().IsMatch(holder))
        {
            return "becomes the key of a cipher";
        }

        return AsName(name);
    }

    private static string? KeyOf(Item item) =>
        item.Key switch
        {
            Literal { Value: string text } => text,
            Name name => name.Text,
            _ => null,
        };

    private static string? AsName(string? name) =>
        name is not null && IsPlainName(name) && SecretNames.IsSecret(name) ? $"becomes the secret {name}" : null;

    /// <summary>A note quotes the name, so a sentence or an encoded value must not pass for one.</summary>
    private static bool IsPlainName(string name) => PlainName().IsMatch(name);

    private static string? AsCookie(string? name) =>
        name is null || SecretNames.IsCredentialCookie(name) ? "becomes the value of a cookie" : null;

    private static string? DescribeArgument(Invocation call, int position)
    {
        if (position >= call.Arguments.Length)
        {
            return null;
        }

        if (call.KeywordAt(position) is { } keyword)
        {
            return AsName(keyword);
        }

        if (position == 1 && SetsCookie().IsMatch(call.Name == "Append" ? call.ReceiverName : call.Name))
        {
            return AsCookie(CodeIndex.TextOf(call[0]));
        }

        if (TakesKeyMaterial(call, position))
        {
            return $"becomes a key, an IV or a salt of {call.Name}";
        }

        if (position == 1 && StoresUnderName().IsMatch(call.Name))
        {
            return AsName(CodeIndex.TextOf(call[0]));
        }

        var isSetter = call.Arguments.Length == 1 && Setter().IsMatch(call.Name);
        return isSetter || call.Name == "session_id" ? AsName(call.Name) : null;
    }

    private static bool TakesKeyMaterial(Invocation call, int position) =>
        call.Name switch
        {
            "SecretKeySpec" or "IvParameterSpec" or "SymmetricSecurityKey" or "HMACSHA256" or "HMACSHA512" => position
                == 0,
            "NewCipher" or "Fernet" or "AESGCM" or "ChaCha20Poly1305" => position == 0,
            "GCMParameterSpec" or "createHmac" or "NewCBCEncrypter" or "NewCTR" or "NewCFBEncrypter" => position == 1,
            "PBEKeySpec" or "Rfc2898DeriveBytes" or "pbkdf2" or "pbkdf2Sync" or "scrypt" or "scryptSync" => position
                <= 1,
            "CreateEncryptor" => true,
            "createCipheriv" or "pbkdf2_hmac" or "hash_pbkdf2" => position is 1 or 2,
            "hash_hmac" => position == 2,
            "openssl_encrypt" => position is 2 or 4,
            "new" => call.ReceiverName is "AES" or "hmac" && position == 0
                || call.ReceiverName == "AES" && position == 2,
            _ => false,
        };

    [GeneratedRegex(@"^[$@]*[A-Za-z_][\w-]{0,40}$")]
    private static partial Regex PlainName();

    [GeneratedRegex("^(set_?(raw|signed_)?|Http|New)?cookies?$", RegexOptions.IgnoreCase)]
    private static partial Regex SetsCookie();

    [GeneratedRegex("^(put|set|add|setAttribute|setItem|setHeader|SetString|putString)$", RegexOptions.IgnoreCase)]
    private static partial Regex StoresUnderName();

    [GeneratedRegex("^([sS]et|[wW]ith)[A-Z_]")]
    private static partial Regex Setter();

    [GeneratedRegex("aes|cipher|des$|hmac|rijndael", RegexOptions.IgnoreCase)]
    private static partial Regex CipherName();
}
