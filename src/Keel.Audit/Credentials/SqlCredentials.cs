using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Rules;

namespace Keel.Audit.Credentials;

/// <summary>
/// Finds the passwords that SQL gives to accounts, in a script or in a string of a program. The values of an
/// <c>INSERT</c> are paired with its columns, or with those of a <c>CREATE TABLE</c> in the same file.
/// </summary>
internal sealed partial class SqlCredentials(Rule rule)
{
    /// <summary>A parenthesised list, whose items may hold strings and one more level of parentheses.</summary>
    private const string ListPattern =
        @"\((?:(?<item>(?>'(?:[^'\\]|\\.)*'|\([^()]*\)|[^'(),]){1,2000})(?:,|(?=\)))){1,200}\)";

    /// <summary>A table's name, perhaps in quotes or after a schema.</summary>
    private const string TablePattern = @"(?<table>[\w.`""\[\]]{1,100})";

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>Far longer than any real file needs. It stops a file that is made to be slow.</summary>
    private const int TimeoutMilliseconds = 2000;

    /// <summary>Null if the built-in rule is not among the rules.</summary>
    public static SqlCredentials? Create(IReadOnlyList<Rule> rules)
    {
        var builtIn = rules.FirstOrDefault(rule => rule is { Id: "secret.password-in-sql", IsCustom: false });
        return builtIn is null ? null : new SqlCredentials(builtIn);
    }

    public void Match(SourceFile file, in TextSketch sketch, Action<Hit> report)
    {
        var text = file.Text.AsSpan();
        var mayNamePassword = sketch.MayHold("pass") || sketch.MayHold("pwd") || sketch.MayHold("identified");
        if (!mayNamePassword || !sketch.MayHoldAny(rule.Keywords) || !text.ContainsAny(rule.KeywordSearch))
        {
            return;
        }

        var accountPasswords = AccountStatement().Matches(file.Text).Select(match => match.Groups["password"]);
        foreach (var password in accountPasswords.Concat(InsertedPasswords(file.Text)))
        {
            if (Credential.Recognise("password", password.Value) is { } credential && !Digest().IsMatch(password.Value))
            {
                var site = new Site(file.Path, password.Index, password.Index + password.Length);
                var severity = credential.Form == ValueForm.Placeholder ? Severity.Low : rule.Severity;
                report(new Hit(rule, site, password.Value) { Severity = severity });
            }
        }
    }

    private static IEnumerable<Group> InsertedPasswords(string text)
    {
        var declared = CreateTable().Matches(text).ToLookup(TableOf, PasswordColumnsOf);
        foreach (Match insert in Insert().Matches(text))
        {
            var listsColumns = insert.Groups["item"].Success;
            var columns = listsColumns ? PasswordColumnsOf(insert) : declared[TableOf(insert)].FirstOrDefault([]);
            if (columns.Count == 0)
            {
                continue;
            }

            foreach (Match row in Row().Matches(text, startat: insert.Index + insert.Length))
            {
                var values = row.Groups["item"].Captures;
                foreach (var value in columns.Where(column => column < values.Count).Select(column => values[column]))
                {
                    yield return Literal().Match(text, value.Index, value.Length).Groups["text"];
                }
            }
        }
    }

    private static string TableOf(Match statement) => CredentialNames.WordsOf(statement.Groups["table"].Value);

    /// <summary>The positions of the columns that hold passwords.</summary>
    private static List<int> PasswordColumnsOf(Match statement)
    {
        var columns = statement.Groups["item"].Captures;
        return [.. Enumerable.Range(0, columns.Count).Where(position => IsPasswordColumn(columns[position].Value))];
    }

    private static bool IsPasswordColumn(string definition)
    {
        var name = definition.Trim().Split(' ', '\t')[0];
        return CredentialNames.KindOf(name) == CredentialKind.Password || CredentialNames.WordsOf(name) == "pass";
    }

    [GeneratedRegex(
        @"\bcreate\s+table\s+(if\s+not\s+exists\s+)?" + TablePattern + @"\s*" + ListPattern,
        Options,
        TimeoutMilliseconds
    )]
    private static partial Regex CreateTable();

    [GeneratedRegex(
        @"\binsert\s+(ignore\s+|or\s+\w+\s+)?into\s+" + TablePattern + @"\s*(" + ListPattern + @"\s*)?values",
        Options,
        TimeoutMilliseconds
    )]
    private static partial Regex Insert();

    /// <summary>Matches the row that follows directly, after <c>VALUES</c> or after another row.</summary>
    [GeneratedRegex(@"\G[\s,]*" + ListPattern, Options, TimeoutMilliseconds)]
    private static partial Regex Row();

    /// <summary>Matches a string, which may be the first argument of a function that hashes it.</summary>
    [GeneratedRegex(@"^\s*(\w+\(\s*)?N?'(?<text>[^']+)'", Options)]
    private static partial Regex Literal();

    /// <summary>Matches the statements that give a password to an account of the database itself.</summary>
    [GeneratedRegex(
        @"\b(identified\s+(with\s+\w+\s+)?by|(create|alter)\s+(user|role|login)\b[^;\n]{1,200}?\bpassword\s*=?)"
            + @"\s*N?'(?<password>[^'\n]+)'",
        Options,
        TimeoutMilliseconds
    )]
    private static partial Regex AccountStatement();

    /// <summary>Matches a hash in hexadecimal, from MD5 upwards.</summary>
    [GeneratedRegex("^[0-9a-fA-F]{32,}$")]
    private static partial Regex Digest();
}
