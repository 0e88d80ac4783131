using Keel.Agent.Tools.Parameters;

namespace Keel.Tools.Lsp;

/// <summary>The parameters of the LSP tool.</summary>
internal static class LspParameters
{
    public static readonly RequiredTextParameter Operation = new("operation")
    {
        Choices = ["definition", "references", "hover", "symbols", "diagnostics", "rename"],
    };
    public static readonly RequiredTextParameter FilePath = new("file_path") { Aliases = ["filePath"] };
    public static readonly NumberParameter Line = new("line") { Description = "From 1" };
    public static readonly OptionalTextParameter Symbol = new("symbol") { Description = "Its name on that line" };
    public static readonly NumberParameter Character = new("character") { Description = "Or its column, from 1" };
    public static readonly OptionalTextParameter Query = new("query")
    {
        Description = "For symbols: search the whole project",
    };
    public static readonly OptionalTextParameter NewName = new("new_name");

    public static IReadOnlyList<Parameter> All => [Operation, FilePath, Line, Symbol, Character, Query, NewName];
}
