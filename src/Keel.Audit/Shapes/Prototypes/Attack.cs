namespace Keel.Audit.Shapes.Prototypes;

/// <summary>The keys that an attacker sends, from the outermost to the one that is added to every object.</summary>
/// <param name="UsesParametersAsKeys">
/// Whether each parameter is itself a key, as in <c>table[group][name] = value</c>. Otherwise a parameter is an object
/// or a path that holds the keys.
/// </param>
internal sealed record Attack(string[] Keys, bool UsesParametersAsKeys = false)
{
    public const string Proto = "__proto__";
    public const string Constructor = "constructor";
    public const string Prototype = "prototype";

    /// <summary>Stands for the name of the property that the attacker adds. It is one that no guard rejects.</summary>
    private const string AddedProperty = "polluted";

    public static readonly Attack ThroughProto = new([Proto, AddedProperty]);

    public static readonly Attack ThroughConstructor = new([Constructor, Prototype, AddedProperty]);

    public static readonly Attack ThroughParameters = ThroughProto with { UsesParametersAsKeys = true };

    /// <summary>The keys that lead to the prototype.</summary>
    public string[] LeadingKeys => Keys[..^1];

    public int LastPosition => Keys.Length - 1;

    /// <summary>The keys as a dotted path.</summary>
    public string Path => string.Join('.', Keys);

    /// <summary>Whether every ordinary object inherits a property of this name.</summary>
    public static bool IsInherited(string key) => key is Proto or Constructor;

    public string KeyAt(int position) => Keys[Math.Min(position, LastPosition)];
}
