using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>Reads lists and maps that the program has filled with constants, such as a table of escapes.</summary>
internal static class ConstantTables
{
    /// <summary>The items of a list or the values of a map, in the order in which they were stored.</summary>
    public static List<Value>? ValuesOf(Value collection) => EntriesOf(collection)?.ConvertAll(entry => entry.Value);

    /// <summary>The entries of a container. It is null if any was stored under a key that is not known.</summary>
    public static List<(string Key, Value Value)>? EntriesOf(Value collection)
    {
        if (collection.IsTainted || collection.SingleObject is not { IsContainer: true, Rest: null } container)
        {
            return null;
        }

        List<(string Key, Value Value)> entries = [];
        foreach (var (name, cell) in container.Cells)
        {
            if (name is not (HeapObject.LengthCell or HeapObject.KeysCell) && cell.Value is { } value)
            {
                entries.Add((name, value));
            }
        }

        return entries;
    }

    /// <summary>The items of a list or a set, or the keys of a map. It is null unless all are known texts.</summary>
    public static List<string>? MembersOf(Value collection)
    {
        if (EntriesOf(collection) is not { } entries)
        {
            return null;
        }

        // The items of a set are stored under their positions, like those of a list.
        var hasPositions = entries.TrueForAll(entry => char.IsAsciiDigit(entry.Key.FirstOrDefault()));
        if (!hasPositions)
        {
            return entries.ConvertAll(entry => entry.Key);
        }

        var areTexts = entries.TrueForAll(entry => entry.Value.Constant is string);
        return areTexts ? entries.ConvertAll(entry => entry.Value.Text!) : null;
    }

    /// <summary>
    /// Adds to an element, which was looked up under a key that is input, what its presence proves. If the table is a
    /// map with fixed keys, an element that is found shows that the key is one of them.
    /// </summary>
    /// <param name="keysAreMembers">
    /// Whether a key also finds the members that every object inherits. Such a key is a harmless word, unless the
    /// element is then called or written to, so only a table of plain constants counts.
    /// </param>
    public static Value WithLookupFacts(Value element, Value table, Value key, bool keysAreMembers)
    {
        if (table.SingleObject is not { IsList: false } || EntriesOf(table) is not { Count: > 0 } entries)
        {
            return element;
        }

        if (keysAreMembers && entries.Exists(entry => entry.Value.Constant is null))
        {
            return element;
        }

        if (CharacterChecks.MayBeCharacter(key) && CharacterChecks.CharactersIn(table) is { } characters)
        {
            return element.WithFactsOf(CharacterChecks.IsAmong(key, characters));
        }

        return element with
        {
            IfTrue = SafetyFacts.FromCheck(key.Taints, SinkKinds.All),
        };
    }
}
