using Keel.Audit.Embedded.Notebooks;

namespace Keel.Audit.Discovery;

/// <summary>
/// Recognises source code in the languages that Keel has no grammar for, so that reports can name it.
/// </summary>
internal static class OtherLanguages
{
    /// <summary>The name of a language may come from a notebook, and is cut to this length for reports.</summary>
    private const int MaxNameLength = 20;

    /// <summary>Null if the file is in a supported language, or is not known to be source code.</summary>
    public static string? Detect(SourceFile file)
    {
        if (file.Language is not null)
        {
            return null;
        }

        if (Notebook.IsNotebook(file.Path))
        {
            var notebook = Notebook.Read(file.Text);
            return notebook.IsPython ? null : ToPlainName(notebook.Language);
        }

        var extension = Path.GetExtension(file.Path).ToLowerInvariant();
        return OfExtension(extension) ?? OfInterpreter(Shebang.Interpreter(file.Text));
    }

    private static string? OfExtension(string extension) =>
        extension switch
        {
            ".abap" => "abap",
            ".adb" or ".ads" => "ada",
            ".asm" or ".s" => "assembly",
            ".asp" or ".aspx" or ".ascx" or ".ashx" or ".asmx" => "asp",
            ".bat" or ".cmd" => "batch",
            ".razor" => "blazor",
            ".clj" or ".cljs" or ".cljc" => "clojure",
            ".cbl" or ".cob" => "cobol",
            ".coffee" => "coffeescript",
            ".cfm" or ".cfc" => "coldfusion",
            ".cr" => "crystal",
            ".pyx" => "cython",
            ".dart" => "dart",
            ".ex" or ".exs" or ".eex" or ".heex" => "elixir",
            ".elm" => "elm",
            ".erl" or ".hrl" => "erlang",
            ".f90" or ".f95" or ".f03" => "fortran",
            ".ftl" or ".ftlh" => "freemarker",
            ".fsx" or ".fsi" or ".fs" => "fsharp",
            ".groovy" or ".gsp" => "groovy",
            ".haml" => "haml",
            ".hs" => "haskell",
            ".jl" => "julia",
            ".liquid" => "liquid",
            ".lisp" or ".el" or ".scm" or ".rkt" => "lisp",
            ".lua" => "lua",
            ".nim" => "nim",
            ".m" or ".mm" => "objective-c",
            ".ml" or ".mli" => "ocaml",
            ".pas" => "pascal",
            ".pl" or ".pm" => "perl",
            ".ps1" or ".psm1" => "powershell",
            ".r" => "r",
            ".scala" => "scala",
            ".slim" => "slim",
            ".sol" => "solidity",
            ".swift" => "swift",
            ".tcl" => "tcl",
            ".vm" => "velocity",
            ".vb" or ".vbs" or ".vbhtml" => "visual-basic",
            ".zig" => "zig",
            _ => null,
        };

    private static string? OfInterpreter(string interpreter) =>
        interpreter switch
        {
            "awk" or "elixir" or "fish" or "groovy" or "julia" or "lua" or "perl" or "scala" or "swift" => interpreter,
            "escript" => "erlang",
            "pwsh" => "powershell",
            "Rscript" => "r",
            "tclsh" or "expect" => "tcl",
            _ => null,
        };

    private static string ToPlainName(string name) =>
        string.Concat(name.Where(IsPartOfName).Take(MaxNameLength)) is { Length: > 0 } plain ? plain : "unknown";

    private static bool IsPartOfName(char character) => char.IsAsciiLetterOrDigit(character) || character is '+' or '#';
}
