using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Keel.Syntax;

/// <summary>
/// The names of a grammar's node kinds and fields, indexed by tree-sitter's numeric ids. They are read once for each
/// grammar and cached.
/// </summary>
/// <param name="Kinds">The grammar's own node kinds, followed by an extra kind for syntax errors.</param>
/// <param name="IsNamed">For each kind, whether it is more than a keyword or punctuation.</param>
/// <param name="Fields">Fields count from 1. The entry for 0, which means no field, is null.</param>
internal sealed record GrammarNames(string[] Kinds, bool[] IsNamed, string?[] Fields)
{
    private static readonly ConcurrentDictionary<nint, GrammarNames> ByLanguage = new();

    public static GrammarNames Of(nint language) => ByLanguage.GetOrAdd(language, Read);

    private static GrammarNames Read(nint language)
    {
        var symbolCount = TreeSitter.ts_language_symbol_count(language);
        var kinds = new string[symbolCount + 1];
        var isNamed = new bool[symbolCount + 1];
        for (ushort symbol = 0; symbol < symbolCount; symbol++)
        {
            kinds[symbol] = Marshal.PtrToStringUTF8(TreeSitter.ts_language_symbol_name(language, symbol))!;
            isNamed[symbol] = TreeSitter.ts_language_symbol_type(language, symbol) == TreeSitter.NamedSymbol;
        }

        kinds[^1] = NodeTable.ErrorKind;
        isNamed[^1] = true;

        var fields = new string?[TreeSitter.ts_language_field_count(language) + 1];
        for (ushort field = 0; field < fields.Length; field++)
        {
            fields[field] = Marshal.PtrToStringUTF8(TreeSitter.ts_language_field_name_for_id(language, field));
        }

        return new GrammarNames(kinds, isNamed, fields);
    }
}
