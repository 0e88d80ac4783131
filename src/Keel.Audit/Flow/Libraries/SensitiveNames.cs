using System.Text.Json;

namespace Keel.Audit.Flow.Libraries;

/// <summary>What the models say that one name means, for each place in which it may stand. Most mean nothing.</summary>
/// <param name="AsInput">The source for a part of a request that has this name.</param>
/// <param name="AsField">The source for a member, a getter or an entry of a map.</param>
/// <param name="AsVariable">The source for a parameter or a variable.</param>
/// <param name="AsSerializer">The sink for what a function of this name returns.</param>
internal sealed record NameMeaning(
    LibraryModel? AsInput,
    LibraryModel? AsField,
    LibraryModel? AsVariable,
    LibraryModel? AsSerializer
)
{
    public static readonly NameMeaning None = new(null, null, null, null);

    /// <summary>Whether it is a function that returns the entry named by its first argument.</summary>
    public bool IsKeyedGetter { get; init; }

    /// <summary>Whether it is a member or a function whose result shows the data that it is made from.</summary>
    public bool IsRevealing { get; init; }

    /// <summary>Whether it is a function that checks or converts a request, and returns the same fields.</summary>
    public bool IsParser { get; init; }

    /// <summary>Whether a function of the program that has this name passes its arguments on to a log.</summary>
    public bool IsLoggingHelper { get; init; }

    public bool IsSensitive => (AsInput ?? AsField ?? AsVariable) is not null;
}

/// <summary>
/// Looks names up in the models of sensitive data. The models see a name in snake case, so that one entry covers
/// <c>newPassword</c>, <c>NEW_PASSWORD</c> and <c>new-password</c>. The solver asks about nearly every name that it
/// meets, so each answer is cached.
/// </summary>
internal sealed class SensitiveNames
{
    /// <summary>Below the root: what a function returns whose name says that it turns its object into data.</summary>
    public const string SerializerPath = "$serializer";

    /// <summary>A longer key of a map is prose or data, and is not worth a place in the cache.</summary>
    private const int MaxNameLength = 60;

    private readonly ApiPath _root;
    private readonly Dictionary<string, NameMeaning> _meanings = [];
    private readonly Dictionary<string, NameMeaning>.AlternateLookup<ReadOnlySpan<char>> _meaningsBySpan;

    public SensitiveNames(ApiPath root)
    {
        _root = root;
        _meaningsBySpan = _meanings.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public NameMeaning MeaningOf(ReadOnlySpan<char> name)
    {
        if (name.Length > MaxNameLength)
        {
            return NameMeaning.None;
        }

        if (!_meaningsBySpan.TryGetValue(name, out var meaning))
        {
            var text = name.ToString();
            meaning = FindMeaning(text);
            _meanings[text] = meaning;
        }

        return meaning;
    }

    /// <summary>Whether data can still be read in a part that is taken from it.</summary>
    /// <param name="partName">The name of a member, or a call with its arguments, such as <c>encode(utf-8)</c>.</param>
    public bool Reveals(string partName) => MeaningOfPart(partName).IsRevealing;

    /// <summary>Whether a part of some input is the result of a call that may have found a record by it.</summary>
    public bool MayBeLookup(string partName) =>
        partName.Contains('(') && MeaningOfPart(partName) is { IsRevealing: false, IsParser: false };

    /// <summary>The source for the variable of a handler that catches these types, or null if there is none.</summary>
    public LibraryModel? SourceOfCaught(string types) => FindModel("$caught", types);

    /// <summary>Whether a table of this name is taken to have a column of passwords.</summary>
    public bool IsTableOfUsers(string table) => FindModel("$table-of-users", table) is not null;

    /// <summary>Whether serializers include an entity's password field if it has these annotations.</summary>
    public bool IsSentDespite(string annotations) => FindModel("$sent-field", annotations) is not null;

    private NameMeaning MeaningOfPart(string partName)
    {
        var argumentsStart = partName.IndexOf('(');
        return MeaningOf(argumentsStart < 0 ? partName : partName.AsSpan(0, argumentsStart));
    }

    private NameMeaning FindMeaning(string name)
    {
        // A sentence that ends in "password" is a prompt or a label.
        if (name.Contains(' '))
        {
            return NameMeaning.None;
        }

        var withoutSigil = name.TrimStart('$', '@', '_').Replace('-', '_').Replace('.', '_');
        var words = JsonNamingPolicy.SnakeCaseLower.ConvertName(withoutSigil);
        var meaning = new NameMeaning(
            AsInput: FindModel("$named-input", words),
            AsField: FindModel("$named-field", words),
            AsVariable: FindModel("$named-variable", words),
            AsSerializer: FindModel(SerializerPath, words)
        )
        {
            IsKeyedGetter = FindModel("$keyed-getter", words) is not null,
            IsLoggingHelper = FindModel("$logging-helper", words) is not null,
            IsParser = FindModel("$parsing-step", words) is not null,
            IsRevealing = FindModel("$revealing-step", words) is not null,
        };
        return meaning == NameMeaning.None ? NameMeaning.None : meaning;
    }

    /// <summary>The first model of a special path whose conditions accept a name.</summary>
    private LibraryModel? FindModel(string path, string name)
    {
        foreach (var model in _root[path].Models)
        {
            if (model.When.All(Holds) && !model.Unless.Any(Holds))
            {
                return model;
            }
        }

        return null;

        bool Holds(Condition condition) => condition.Matches(name);
    }
}
