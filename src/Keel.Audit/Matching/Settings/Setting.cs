namespace Keel.Audit.Matching.Settings;

/// <summary>A key in a configuration file of any format. A list is its items, each under the list's key.</summary>
/// <param name="value">Null for one that holds others, or nothing.</param>
internal sealed class Setting(string key, string? value, int start, int end)
{
    public string Key => key;

    public string? Value => value;

    public int Start => start;

    public int End => end;

    /// <summary>Set on a document in which a syntax error hid what follows.</summary>
    public bool IsCut { get; set; }

    public Setting? Parent { get; private set; }

    public List<Setting> Children { get; } = [];

    public static Setting Document() => new("", null, 0, 0);

    public Setting Add(Setting child)
    {
        child.Parent ??= this;
        Children.Add(child);
        return child;
    }

    public IEnumerable<Setting> Named(string name) => Children.Where(child => child.Key == name);

    public string? this[string name] => Named(name).FirstOrDefault()?.Value;
}
