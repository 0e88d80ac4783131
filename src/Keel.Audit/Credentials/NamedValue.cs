using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;

namespace Keel.Audit.Credentials;

/// <summary>A value in a configuration file, with the name that says what it is for.</summary>
/// <param name="Holder">The setting whose text has the value.</param>
internal sealed partial record NamedValue(string Name, string Value, Setting Holder)
{
    /// <summary>Keys whose value names the entry, as in <c>&lt;add key="a" value="b"/&gt;</c>.</summary>
    private static readonly string[] NameKeys = ["name", "key", "Name", "Key", "ParameterKey", "param-name"];

    private static readonly string[] ValueKeys = ["value", "Value", "ParameterValue", "param-value"];

    /// <summary>Keys that hold the value of the entry that they are in, as in a Terraform <c>variable</c>.</summary>
    private static readonly string[] InnerValueKeys = ["value", "default", "Default"];

    /// <summary>Keys that show that their entry only says where a secret is kept.</summary>
    private static readonly string[] IndirectionKeys = ["remoteRef", "secretName", "secretKeyRef"];

    /// <summary>The values directly inside a section, under each name that they may have.</summary>
    public static IEnumerable<NamedValue> In(Setting section)
    {
        if (section.Key == "encryptedData" || FirstChild(section, IndirectionKeys) is not null)
        {
            yield break;
        }

        var entryName = FirstChild(section, NameKeys)?.Value;
        Setting? previous = null;
        foreach (var setting in section.Children)
        {
            if (setting.Value is { } value)
            {
                yield return new NamedValue(NameOf(setting, section.Key, entryName, previous), value, setting);
                foreach (var assignment in AssignmentsIn(setting, value))
                {
                    yield return assignment;
                }
            }

            previous = setting;
        }
    }

    private static Setting? FirstChild(Setting section, string[] keys) =>
        section.Children.Find(child => keys.Contains(child.Key));

    /// <param name="entryName">The name that another setting of the section gives it, if any.</param>
    private static string NameOf(Setting setting, string sectionKey, string? entryName, Setting? previous)
    {
        // <string name="a">b</string>
        if (FirstChild(setting, NameKeys)?.Value is { } attribute)
        {
            return attribute;
        }

        // <key>a</key> <string>b</string>, in a property list
        if (setting.Key == "string" && previous is { Key: "key", Value: { } key })
        {
            return key;
        }

        // name: a, value: b
        if (ValueKeys.Contains(setting.Key) && entryName is not null)
        {
            return entryName;
        }

        if (InnerValueKeys.Contains(setting.Key))
        {
            return sectionKey;
        }

        // These say too little by themselves, as in jwt.secret and api.key.
        var needsSection = setting.Key.ToLowerInvariant() is "key" or "secret";
        return needsSection ? $"{sectionKey} {setting.Key}" : setting.Key;
    }

    /// <summary>
    /// Variables that are set inside a value: by Compose's <c>- A=b</c>, or a Dockerfile's <c>ENV</c>.
    /// </summary>
    private static IEnumerable<NamedValue> AssignmentsIn(Setting setting, string value)
    {
        if (setting.Key is not ("environment" or "env" or "args" or "ENV" or "ARG"))
        {
            return [];
        }

        return Assignment()
            .Matches(value)
            .Select(match => new NamedValue(match.Groups["name"].Value, match.Groups["value"].Value, setting));
    }

    /// <summary>Also matches the whole of <c>NAME value</c>, which is the older form of <c>ENV</c>.</summary>
    [GeneratedRegex(
        """(?<!\S)(?<name>[\w.-]+)=["']?(?<value>[^\s"']+)|^(?<name>\w+)[ ]+["']?(?<value>[^\s"'=]+)["']?$"""
    )]
    private static partial Regex Assignment();
}
