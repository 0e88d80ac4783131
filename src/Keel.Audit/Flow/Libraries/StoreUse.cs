using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// The <c>store</c> of a model: how a function reads or writes a database. docs/stored-data.md explains the notation.
/// </summary>
internal sealed record StoreUse(StoreAction Action)
{
    /// <summary>Under <c>table</c>: the name by which the receiver was reached, as in <c>db.notes.find()</c>.</summary>
    public const string ReceiverName = "$receiver-name";

    /// <summary>Under <c>fields</c>: each keyword argument is a field.</summary>
    public const string Keywords = "$keywords";

    private static readonly string[] Keys =
    [
        "action",
        "api",
        "table",
        "table_name",
        "fields",
        "copies",
        "key",
        "statement",
        "values",
        "counts_from",
        "returns",
        "into",
        "keeps",
        "callback",
        "callback_method",
        "declares",
    ];

    private static readonly OperandPosition[] Receiver = [new(OperandPosition.Receiver)];

    /// <summary>
    /// The methods of what the call gives are matched as <c>$store.API.METHOD</c>. If this is null, the table must
    /// already be known as one, and its API is kept.
    /// </summary>
    public string? Api { get; private init; }

    /// <summary>The operands that may say which table it is. The first that does counts.</summary>
    public OperandPosition[] Table { get; private init; } = Receiver;

    /// <summary>The table, if it is always the same.</summary>
    public string? TableName { get; private init; }

    /// <summary>The maps or objects whose entries are written, or described.</summary>
    public OperandPosition[] Fields { get; private init; } = [];

    /// <summary>The operands whose input, wherever it is in them, goes to all the fields that may be filled.</summary>
    public OperandPosition[] Copies { get; private init; } = [];

    /// <summary>The name or number of the one field or placeholder that the call is about.</summary>
    public OperandPosition[] Key { get; private init; } = [];

    /// <summary>The SQL text, or the statement that was prepared from it.</summary>
    public OperandPosition[] Statement { get; private init; } = Receiver;

    /// <summary>The values that are bound to the statement, or the value for <see cref="Key"/>.</summary>
    public OperandPosition[] Values { get; private init; } = [];

    /// <summary>The number of the first column or placeholder, where <see cref="Key"/> is a number.</summary>
    public int CountsFrom { get; private init; }

    public StoreResult Returns { get; init; }

    /// <summary>The operand that is filled with the records.</summary>
    public OperandPosition[] Into { get; private init; } = [];

    /// <summary>Whether the receiver stands for the result afterwards, as a cursor does.</summary>
    public bool Keeps { get; private init; }

    /// <summary>Which parameter of a function among the arguments gets the records, if one does.</summary>
    public int? Callback { get; private init; }

    /// <summary>If set, the callback may be an object with this method, and the call gives what it returns.</summary>
    public string? CallbackMethod { get; private init; }

    public EntityMembers Declares { get; private init; } = new();

    public static StoreUse? Read(DataNode? node, bool namesOnlyKeywords)
    {
        if (node is DataScalar)
        {
            return new StoreUse(ReadChoice<StoreAction>(node));
        }

        if (node?.AsMap().RequireOnlyKeys(Keys) is not { } map)
        {
            return null;
        }

        OperandPosition[]? Positions(string key) => ModelReader.ReadPositions(map[key], namesOnlyKeywords);

        return new StoreUse(ReadChoice<StoreAction>(map.Required("action")))
        {
            Api = map["api"]?.AsText(),
            Table = Positions("table") ?? Receiver,
            TableName = map["table_name"]?.AsText(),
            Fields = Positions("fields") ?? [],
            Copies = Positions("copies") ?? [],
            Key = Positions("key") ?? [],
            Statement = Positions("statement") ?? Receiver,
            Values = Positions("values") ?? [],
            CountsFrom = map["counts_from"]?.AsInteger(max: 1) ?? 0,
            Returns = map["returns"] is { } returns ? ReadChoice<StoreResult>(returns) : StoreResult.Rows,
            Into = Positions("into") ?? [],
            Keeps = map["keeps"]?.AsFlag() ?? false,
            Callback = map["callback"]?.AsInteger(max: 3),
            CallbackMethod = map["callback_method"]?.AsText(),
            Declares = EntityMembers.Read(map.Section("declares", "table", "entity", "fillable")),
        };
    }

    private static T ReadChoice<T>(DataNode node)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Enum.GetValues<T>()[Array.IndexOf(names, node.AsChoice(names))];
    }
}

/// <summary>
/// Where the class of an entity says more about itself. Each is the name of a field, which may be in a nested class as
/// in <c>Meta.model</c>, or the name of an annotation.
/// </summary>
/// <param name="Table">Has the name of the table in SQL.</param>
/// <param name="Entity">Has the class that this one reads and writes, as a form does.</param>
/// <param name="Fillable">Lists the only fields that a whole request can fill.</param>
internal sealed record EntityMembers(string? Table = null, string? Entity = null, string? Fillable = null)
{
    public static EntityMembers Read(DataMap map) =>
        new(map["table"]?.AsText(), map["entity"]?.AsText(), map["fillable"]?.AsText());
}
