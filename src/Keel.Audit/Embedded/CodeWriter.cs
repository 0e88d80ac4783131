using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded;

/// <summary>Writes code from pieces of a source and from made-up text, and notes where each piece came from.</summary>
/// <param name="sourceMap">Leads back from the source, if that was itself written from another text.</param>
internal sealed partial class CodeWriter(string source, CodeMap? sourceMap = null)
{
    private readonly StringBuilder _code = new();

    public string Source => source;

    public CodeMap Map { get; } = new(sourceMap);

    public int Length => _code.Length;

    /// <summary>The range of the source that made-up text stands for, from now on.</summary>
    public Extent Anchor { get; set; }

    public void Write(string text) => Write(text, Anchor);

    public void Write(string text, Extent standsFor)
    {
        if (text.Length > 0)
        {
            Map.Add(_code.Length, standsFor, isCopy: false);
            _code.Append(text);
        }
    }

    public void Copy(Extent piece)
    {
        if (piece.End > piece.Start)
        {
            Map.Add(_code.Length, piece, isCopy: true);
            _code.Append(source, piece.Start, piece.End - piece.Start);
        }
    }

    /// <summary>Copies a piece with some of its parts replaced.</summary>
    /// <param name="edits">In ascending order, and without overlaps.</param>
    public void Copy(Extent piece, IEnumerable<Edit> edits)
    {
        var position = piece.Start;
        foreach (var edit in edits)
        {
            Copy(new Extent(position, edit.At.Start));
            Write(edit.Text, edit.At);
            position = edit.At.End;
        }

        Copy(new Extent(position, piece.End));
    }

    /// <summary>Copies code from an attribute's value, where <c>&amp;amp;</c> stands for an ampersand.</summary>
    public void CopyFromAttribute(Extent value)
    {
        List<Edit> edits = [];
        foreach (var match in CharacterReference().EnumerateMatches(source.Slice(value)))
        {
            var at = new Extent(value.Start + match.Index, value.Start + match.Index + match.Length);
            edits.Add(new Edit(at, WebUtility.HtmlDecode(source[at.Start..at.End])));
        }

        Copy(value, edits);
    }

    /// <summary>Appends what another writer has written from the same source.</summary>
    public void Append(CodeWriter other)
    {
        Map.AddAll(_code.Length, other.Map);
        _code.Append(other._code);
    }

    /// <summary>Returns the code as a made-up file, or nothing if there is neither code nor an omission.</summary>
    public List<EmbeddedCode> ToFiles(string hostPath, string extension, PartialCause? omission = null)
    {
        if (_code.Length == 0 && omission is null)
        {
            return [];
        }

        var file = new SourceFile(EmbeddedPaths.Of(hostPath, extension), ToString());
        return [new EmbeddedCode(file, Map) { Omission = omission }];
    }

    public override string ToString() => _code.ToString();

    [GeneratedRegex("&#?[a-zA-Z0-9]{2,8};")]
    private static partial Regex CharacterReference();
}

/// <summary>Text that takes the place of a range of the source. An empty range makes it an insertion.</summary>
internal readonly record struct Edit(Extent At, string Text);
