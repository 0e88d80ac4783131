using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>
/// A language that Keel parses. TypeScript and JSX are treated as JavaScript, although TypeScript has its own grammars.
/// C++ is treated as C.
/// </summary>
internal sealed record Language(string Name, Grammar Grammar)
{
    /// <summary>How much of a first line is searched for the name of an interpreter.</summary>
    private const int MaxShebangLength = 100;

    public static readonly string[] Names =
    [
        "c",
        "csharp",
        "go",
        "java",
        "javascript",
        "kotlin",
        "php",
        "python",
        "ruby",
        "rust",
        "shell",
    ];

    private static readonly (string Name, string Extension)[] Interpreters =
    [
        ("python", ".py"),
        ("node", ".js"),
        ("ruby", ".rb"),
        ("php", ".php"),
    ];

    /// <summary>
    /// Whether the language has a front end for data-flow analysis. Languages without one are checked only with
    /// patterns, queries and regexes.
    /// </summary>
    public bool HasDataFlow => Name is not ("c" or "rust" or "shell");

    /// <summary>
    /// The language whose files and library models a language is solved with. Kotlin and Java call each other, so they
    /// are solved as one program.
    /// </summary>
    public static string FamilyOf(string name) => name == "kotlin" ? "java" : name;

    /// <summary>One extension for each of the language's grammars.</summary>
    public static string[] ExtensionsOf(string name) =>
        name switch
        {
            "csharp" => [".cs"],
            "javascript" => [".js", ".ts", ".tsx"],
            "kotlin" => [".kt"],
            "python" => [".py"],
            "ruby" => [".rb"],
            "rust" => [".rs"],
            "shell" => [".sh"],
            _ => [$".{name}"],
        };

    public static Grammar[] GrammarsOf(string name) =>
        Array.ConvertAll(ExtensionsOf(name), extension => ForExtension(extension)!.Grammar);

    /// <summary>
    /// Whether the path alone allows that the file is in a supported language. This is true for every file without an
    /// extension, because its <c>#!</c> line may name one.
    /// </summary>
    public static bool MayBeCode(string path) => !Path.HasExtension(path) || Detect(path, text: "") is not null;

    /// <summary>
    /// Returns the file's language, or null if it is in no supported language. Only language-independent rules run on
    /// such a file.
    /// </summary>
    public static Language? Detect(string path, string text)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        return ForExtension(extension.Length > 0 ? extension : ImpliedExtension(path, text));
    }

    private static Language? ForExtension(string extension) =>
        extension switch
        {
            ".c" or ".h" or ".cc" or ".cpp" or ".cxx" or ".hh" or ".hpp" or ".hxx" or ".ino" => new("c", Grammar.Cpp),
            ".kt" or ".kts" => new("kotlin", Grammar.Kotlin),
            ".rs" => new("rust", Grammar.Rust),
            ".sh" or ".bash" => new("shell", Grammar.Bash),
            ".cs" or ".csx" => new("csharp", Grammar.CSharp),
            ".go" => new("go", Grammar.Go),
            ".java" => new("java", Grammar.Java),
            ".js" or ".jsx" or ".mjs" or ".cjs" => new("javascript", Grammar.JavaScript),
            ".ts" or ".mts" or ".cts" => new("javascript", Grammar.TypeScript),
            ".tsx" => new("javascript", Grammar.Tsx),
            ".php" or ".phtml" => new("php", Grammar.Php),
            ".py" or ".pyw" => new("python", Grammar.Python),
            ".rb" or ".rake" or ".ru" or ".gemspec" => new("ruby", Grammar.Ruby),
            _ => null,
        };

    /// <summary>
    /// Infers an extension for a file that has none, from its name or its <c>#!</c> line. Returns an empty string if
    /// neither identifies a language.
    /// </summary>
    private static string ImpliedExtension(string path, string text)
    {
        if (Path.GetFileName(path) is "Rakefile" or "Gemfile")
        {
            return ".rb";
        }

        if (!text.StartsWith("#!"))
        {
            return "";
        }

        var shebang = text[..Math.Min(text.Length, MaxShebangLength)].Split('\n')[0];
        foreach (var (interpreter, extension) in Interpreters)
        {
            if (shebang.Contains(interpreter))
            {
                return extension;
            }
        }

        // Shell names must match a whole word, because "sh" also occurs inside unrelated words.
        var namesShell = shebang.Split(' ', '/', '\r').Any(word => word is "sh" or "bash" or "dash");
        return namesShell ? ".sh" : "";
    }
}
