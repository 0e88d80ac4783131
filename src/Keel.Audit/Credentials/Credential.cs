using System.Text.RegularExpressions;

namespace Keel.Audit.Credentials;

/// <summary>What the value of a credential looks like.</summary>
internal enum ValueForm
{
    /// <summary>Text that stands for a value to come, such as <c>your-key-here</c>.</summary>
    Placeholder,

    /// <summary>A working default that says that it is not secret, such as <c>change-me</c>.</summary>
    Reminder,

    /// <summary>Ordinary words, or digits alone.</summary>
    Word,

    /// <summary>Letters mixed with digits or signs, or in random case.</summary>
    Mixed,
}

/// <summary>A literal value under a name that suggests a credential.</summary>
internal sealed partial record Credential(string Name, CredentialKind Kind, ValueForm Form)
{
    /// <summary>Shorter values are switches and codes, such as <c>on</c>.</summary>
    private const int MinLength = 3;

    /// <summary>Longer values are documents or certificates, which the rule for private keys looks into.</summary>
    private const int MaxLength = 512;

    /// <summary>A longer run of words is a passphrase, which does not recur by chance.</summary>
    private const int MaxWordLength = 20;

    /// <summary>No service issues a shorter token.</summary>
    private const int MinTokenLength = 12;

    /// <summary>Whether it is a plain word for a database, as on a developer's machine.</summary>
    public bool IsDatabaseDefault => Form == ValueForm.Word && DatabaseWord().IsMatch(CredentialNames.WordsOf(Name));

    /// <summary>Null if the name is not that of a credential, or if the value is not one.</summary>
    public static Credential? Recognise(string name, string value)
    {
        if (value.Length is < MinLength or > MaxLength || CredentialNames.KindOf(name) is not { } kind)
        {
            return null;
        }

        if (Reference().IsMatch(value) || NotAValue().IsMatch(value))
        {
            return null;
        }

        var form = FormOf(value);
        var isPlausible = form switch
        {
            ValueForm.Word => kind != CredentialKind.Token && !IsLabelOrName(name, value),
            ValueForm.Mixed when kind == CredentialKind.Token => LooksIssued(value),
            _ => true,
        };
        return isPlausible ? new Credential(name, kind, form) : null;
    }

    /// <summary>Whether the same text is likely to occur in a project with another meaning.</summary>
    public static bool IsCommonText(string value) => value.Length <= MaxWordLength && FormOf(value) != ValueForm.Mixed;

    private static ValueForm FormOf(string value)
    {
        if (Placeholder().IsMatch(value))
        {
            return ValueForm.Placeholder;
        }

        if (Reminder().IsMatch(value))
        {
            return ValueForm.Reminder;
        }

        var isWords = Words().IsMatch(value) && !RandomCase().IsMatch(value);
        return isWords ? ValueForm.Word : ValueForm.Mixed;
    }

    private static bool LooksIssued(string value) => value.Length >= MinTokenLength && !ResourceName().IsMatch(value);

    /// <summary>
    /// As in <c>password: Passwort</c>, <c>SECRET_KEY = "secretKey"</c> and <c>password: db-password</c>.
    /// </summary>
    private static bool IsLabelOrName(string name, string value)
    {
        var words = CredentialNames.WordsOf(value);
        var hasSeveralWords = words.Contains(' ');
        var namesCredential = words == CredentialNames.WordsOf(name) || CredentialNames.KindOf(value) is not null;
        return char.IsUpper(value[0]) || (hasSeveralWords && namesCredential);
    }

    /// <summary>Matches a value that is filled in from elsewhere, or that is encrypted or hashed.</summary>
    [GeneratedRegex(
        """
            ^[$%@{\[(*&!?:=\#"'`+\\]
            | \$[{(] | \{\{ | \#\{ | <[%?] | %[s(] | \{\w*\} | ^__\w+__$
            | ^(?i:enc[(\[] | (?:env|file|classpath|vault|ssm|arn|secret|ref\+\w+|sha\d+): | pbkdf2 | argon2)

            # An address, a path or a file
            | :// | ^[./~] | ^[A-Za-z]:\\ | \.(?:txt|json|ya?ml|pem|key|crt|jks|p12|html)$

            # The name of a variable or a setting, and a call
            | ^[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+$ | ^[A-Za-z_-]+(?:[./][A-Za-z_-]+)+$ | ^[\w.]+\(.*\)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Reference();

    /// <summary>Matches prose, switches, the names of types, and rules of validation.</summary>
    [GeneratedRegex(
        """
            [^\x21-\x7E] | \\u[0-9a-f]{4} | ^[a-z]+[:.!?]$ | ^[a-z_]+[|,][a-z]
            | ^(?:true|false|yes|off|null|nil|none|undefined|empty|unset|auto|enabled|disabled|always|never)$
            | ^(?:required|optional|hidden|string|str|text|number|object|boolean|function|plain|bcrypt|md5|sha\d+)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NotAValue();

    [GeneratedRegex(
        @"^<.*>$|x{4}|\*{3}|\.{3}|0{8}|^x+$|example|sample|dummy|fake|placeholder|redacted|^todo|^your|[-_]here$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        """
            change[-_]?(?:me|it|this|in) | replace | insecure | unsafe | not[-_]?(?:so|very|a|for)?[-_]?(?:sec|prod)
            | ^(?:my|dev|development|default|fallback|local|test|some|super|top|very)[-_].*(?:secret|key|pass)
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Reminder();

    [GeneratedRegex(@"\b(?:db|database|datasource|postgres(?:ql)?|pgpassword|mysql|mariadb|mongo(?:db)?|redis)\b")]
    private static partial Regex DatabaseWord();

    [GeneratedRegex("^(?:[A-Za-z_-]+|[0-9]{1,12})$")]
    private static partial Regex Words();

    /// <summary>Matches letters that change case more often than the words of a name do.</summary>
    [GeneratedRegex("^(?>.*?[a-z][A-Z]){5}")]
    private static partial Regex RandomCase();

    /// <summary>
    /// Matches short words and numbers with separators between them, such as <c>oauth2-proxy-tls</c>.
    /// </summary>
    [GeneratedRegex("^(?:[a-z]{1,14}[0-9]{0,4}|[0-9]{1,4})(?:[-_./](?:[a-z]{1,14}[0-9]{0,4}|[0-9]{1,4}))+$")]
    private static partial Regex ResourceName();
}
