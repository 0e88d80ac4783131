namespace Keel.Audit.Matching.Settings;

/// <summary>
/// A key in a configuration file of any format, with its value or the keys inside it. A list has no setting of its own:
/// each of its items is a setting under the list's key. A YAML alias makes one setting the child of several.
/// </summary>
internal sealed class Setting(string key, string? value, int start, int end)
{
    /// <summary>Readers go no deeper than this, so that a file cannot exhaust the stack.</summary>
    public const int MaxDepth = 64;

    public string Key => key;

    /// <summary>
    /// The value as text. It is null for a setting that has children in place of a value, or is empty.
    /// </summary>
    public string? Value => value;

    /// <summary>Where the text that a finding shows for this setting starts in its file.</summary>
    public int Start => start;

    public int End => end;

    /// <summary>Whether a syntax error kept part of this document from being read.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>Where the value is written, if that is elsewhere, as for the value of a Terraform variable.</summary>
    public Site? Origin { get; set; }

    /// <summary>The setting that this one was first added to.</summary>
    public Setting? Parent { get; private set; }

    public List<Setting> Children { get; } = [];

    /// <summary>The value of the first child with a key.</summary>
    public string? this[string name] => ChildrenNamed(name).FirstOrDefault()?.Value;

    /// <summary>Creates the root that the top-level settings of a document are added to.</summary>
    public static Setting Document() => new(key: "", value: null, start: 0, end: 0);

    /// <summary>The children with a key.</summary>
    public IEnumerable<Setting> ChildrenNamed(string name) => Children.Where(child => child.Key == name);

    /// <summary>The settings inside the children with a key.</summary>
    public IEnumerable<Setting> Section(string name) => ChildrenNamed(name).SelectMany(child => child.Children);

    /// <summary>Adds a child and returns it.</summary>
    public Setting Add(string key, string? value, int start, int end)
    {
        var child = new Setting(key, value, start, end) { Parent = this };
        Children.Add(child);
        return child;
    }

    /// <summary>Adds a child that will hold other settings, and returns it.</summary>
    public Setting AddSection(string key, int start, int end) => Add(key, value: null, start, end);

    /// <summary>Adds <c>a.b.c</c> as <c>c</c> inside <c>b</c> inside <c>a</c>, and returns the innermost.</summary>
    public Setting AddDotted(string dottedKey, string? value, int start, int end)
    {
        var keys = dottedKey.Split('.');
        if (keys.Length >= MaxDepth)
        {
            return Add(dottedKey, value, start, end);
        }

        var parent = this;
        foreach (var outerKey in keys.AsSpan(..^1))
        {
            parent = parent.AddSection(outerKey, start, end);
        }

        return parent.Add(keys[^1], value, start, end);
    }
}
