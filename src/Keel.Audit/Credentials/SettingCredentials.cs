using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;

namespace Keel.Audit.Credentials;

/// <summary>
/// Finds credentials in configuration files, where a value needs no quotes and its name may stand apart from it.
/// </summary>
/// <param name="podRule">The rule for the variables of a container. Null if the user replaced it.</param>
internal sealed partial class SettingCredentials(Rule rule, Rule? podRule)
{
    /// <summary>Settings are written by hand, so a longer file is data, and not worth the time to parse.</summary>
    private const int MaxFileLength = 200_000;

    private const string NameEndPattern = @"(?:pass(?:word|wd|phrase)?|pwd|secret|token|key(?:_base)?)\b";

    private static readonly SettingPath EverySetting = new("**");

    private readonly FileFilter _files = new(rule);

    /// <summary>Null if the built-in rule is not among the rules.</summary>
    public static SettingCredentials? Create(IReadOnlyList<Rule> rules)
    {
        var builtIn = rules.Where(rule => !rule.IsCustom);
        var general = builtIn.FirstOrDefault(rule => rule.Id == "secret.credential-in-settings");
        var forPods = builtIn.FirstOrDefault(rule => rule.Id == "kubernetes.password-in-manifest");
        return general is null ? null : new SettingCredentials(general, forPods);
    }

    public void Match(SourceFile file, in TextSketch sketch, Action<Hit> report)
    {
        if (file.Text.Length > MaxFileLength || !sketch.MayHoldAny(rule.Keywords) || !_files.Covers(file.Path))
        {
            return;
        }

        if (SampleFiles.IsTranslation(file.Path) || !MayHoldCredential(file))
        {
            return;
        }

        var sections = ReadDocuments(file).SelectMany(document => EverySetting.FindFrom(document, document));
        foreach (var named in sections.SelectMany(section => NamedValue.In(section.Setting)))
        {
            if (Credential.Recognise(named.Name, named.Value) is { } credential && Locate(file, named) is { } site)
            {
                var secret = file.Text[site.Start..site.End];
                var hit = new Hit(RuleFor(named, file), site, secret) { Severity = SeverityOf(credential) };
                report(hit.Rule == podRule ? WithNameOfVariable(hit, named.Holder.Parent!) : hit);
            }
        }
    }

    /// <summary>A container's variable has its name on a line of its own, which the finding then shows too.</summary>
    private static Hit WithNameOfVariable(Hit hit, Setting variable)
    {
        if (variable.ChildrenNamed("name").FirstOrDefault() is not { } name)
        {
            return hit;
        }

        var nameSite = new Site(hit.Site.Path, name.Start, name.End);
        return hit with { Flow = [(nameSite, "the variable is named like a credential"), (hit.Site, "its value")] };
    }

    /// <summary>Spares most files from being parsed.</summary>
    private static bool MayHoldCredential(SourceFile file)
    {
        var sign = IsTerraform(file) ? TerraformLiteral() : CredentialWord();
        return sign.IsMatch(file.Text);
    }

    /// <summary>A file with a syntax error, such as a template, is also read line by line.</summary>
    private static List<Setting> ReadDocuments(SourceFile file)
    {
        var documents = SettingFile.Read(file);
        if (documents.Exists(document => document.IsIncomplete) && !IsTerraform(file))
        {
            documents.Add(IniSettings.Read(file.Text));
        }

        return documents;
    }

    private static bool IsTerraform(SourceFile file) => Path.GetExtension(file.Path) is ".tf" or ".tfvars" or ".hcl";

    /// <summary>A plain word as a password is mostly the default of a developer's database.</summary>
    private static Severity SeverityOf(Credential credential)
    {
        var isGuessableKey = credential is { Kind: CredentialKind.SigningKey, Form: ValueForm.Word };
        return isGuessableKey || credential.Form == ValueForm.Mixed ? Severity.Medium : Severity.Low;
    }

    /// <summary>Where the value is in the file. Null if what is written there is not a literal.</summary>
    private static Site? Locate(SourceFile file, NamedValue named)
    {
        var start = named.Holder.Start;
        var written = file.Text.AsSpan(start..Math.Clamp(named.Holder.End, start, file.Text.Length));
        var offset = written.LastIndexOf(named.Value);
        if (offset >= 0)
        {
            var isExpression = IsTerraform(file) && !written[..offset].EndsWith('"');
            return isExpression ? null : new Site(file.Path, start + offset, start + offset + named.Value.Length);
        }

        // The value is written with escapes, or it is an alias or a template.
        var literal = EscapedLiteral().Match(file.Text, start).Groups["value"];
        return literal.Success ? new Site(file.Path, literal.Index, literal.Index + literal.Length) : null;
    }

    /// <summary>Matches the end of a credential's name.</summary>
    [GeneratedRegex(NameEndPattern, RegexOptions.IgnoreCase)]
    private static partial Regex CredentialWord();

    /// <summary>Matches such a name before a string, or in quotes as a label or as a pair's name.</summary>
    [GeneratedRegex(NameEndPattern + @"(?:""|[ \t]*[=:][ \t]*"")", RegexOptions.IgnoreCase)]
    private static partial Regex TerraformLiteral();

    /// <summary>Matches a key and then a value that has an entity of XML or a backslash.</summary>
    [GeneratedRegex("""\G[^\n=:>]*[=:>][ ]*["']?(?<value>[^\s"'<{]*[&\\](?:\\.|[^\s"'<])*)""")]
    private static partial Regex EscapedLiteral();

    private Rule RuleFor(NamedValue named, SourceFile file)
    {
        var isYaml = Path.GetExtension(file.Path) is ".yaml" or ".yml";
        var isPodVariable = isYaml && named.Holder is { Key: "value", Parent.Key: "env" };
        return isPodVariable && podRule is not null ? podRule : rule;
    }
}
