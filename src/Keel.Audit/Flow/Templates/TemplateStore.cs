using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// The templates that the code of one language renders. Each is read and lowered when it is first asked for. Only that
/// language's solver uses the store, so it is not thread-safe.
/// </summary>
/// <param name="paths">The files that may be templates, in a fixed order.</param>
/// <param name="readText">Reads any file of the scanned tree.</param>
internal sealed class TemplateStore(IReadOnlyList<string> paths, Func<string, string> readText)
{
    private readonly Dictionary<(string Path, Engine Engine), Template> _files = [];
    private readonly Dictionary<(string Path, Engine Engine, string Text), Template> _strings = [];
    private readonly Dictionary<string, string> _texts = [];

    public bool HasFiles => paths.Count > 0;

    public TemplateFinder Finder => field ??= new TemplateFinder(paths);

    public EscapingSettings Settings { get; } = new();

    /// <param name="engines">The engines that the framework may use for the file.</param>
    public Template Load(string path, Engine[] engines)
    {
        var text = TextOf(path);
        var engine = TemplateFiles.ChooseEngine(path, text, engines);
        if (!_files.TryGetValue((path, engine), out var template))
        {
            template = new Template(path, engine);
            TemplateLowering.Lower(template, text);
            _files[(path, engine)] = template;
        }

        return template;
    }

    /// <summary>Lowers a template that a program gives as a string.</summary>
    /// <param name="call">The call that is handed the string.</param>
    public Template FromString(string text, Engine engine, Site call)
    {
        if (!_strings.TryGetValue((call.Path, engine, text), out var template))
        {
            template = new Template(call.Path, engine) { LocateInProgram = at => Locate(at, text, call) };
            TemplateLowering.Lower(template, text);
            _strings[(call.Path, engine, text)] = template;
        }

        return template;
    }

    /// <summary>
    /// Finds a range of a string in the file that uses the string. Escapes make a literal differ from its value, and
    /// then the range alone is searched for. If the string is written in another file, the call stands for it.
    /// </summary>
    private Extent Locate(Extent at, string text, Site call)
    {
        var program = TextOf(call.Path);
        var offset = IndexBefore(call.End, text, program);
        if (offset >= 0)
        {
            return new Extent(offset + at.Start, offset + at.End);
        }

        var piece = text[at.Start..at.End];
        var start = IndexBefore(call.End, piece, program);
        return start >= 0 ? new Extent(start, start + piece.Length) : new Extent(call.Start, call.End);
    }

    private static int IndexBefore(int end, string piece, string text) =>
        text.AsSpan(0, Math.Min(end, text.Length)).LastIndexOf(piece);

    private string TextOf(string path)
    {
        if (!_texts.TryGetValue(path, out var text))
        {
            text = readText(path);
            _texts[path] = text;
        }

        return text;
    }
}
