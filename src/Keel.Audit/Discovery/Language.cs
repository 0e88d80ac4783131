using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>
/// A language that Keel parses. TypeScript and JSX count as JavaScript, with a grammar of their own, and C++ as C.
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

    /// <summary>Whether it has a front end. In the others, only patterns, queries and regexes are matched.</summary>
    public bool HasDataFlow => Name is not ("c" or "kotlin" or "rust" or "shell");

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
    /// Whether a file may be in one of the languages. For one without an extension, only its first line can tell.
    /// </summary>
    public static bool MayBeCode(string path) => !Path.HasExtension(path) || Detect(path, text: "") is not null;

    /// <summary>Null for other text, on which only the rules for every file run.</summary>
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
    /// The extension that a file without one would have, by its name or its <c>#!</c> line. Empty if none.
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

        // These names are too short to look for inside other words.
        var namesShell = shebang.Split(' ', '/', '\r').Any(word => word is "sh" or "bash" or "dash");
        return namesShell ? ".sh" : "";
    }
}
