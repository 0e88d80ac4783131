namespace Keel.Audit.Flow.Code;

/// <summary>
/// All of a <see cref="Function"/> but its name and its flags. This is the large part, which stays packed until it is
/// needed.
/// </summary>
internal sealed class FunctionCode
{
    public Parameter[] Parameters { get; set; } = [];

    public Node? Body { get; set; }

    public Node? ReturnType { get; set; }

    public string[] Annotations { get; set; } = [];

    public string AnnotationText { get; set; } = "";

    public Node[] Decorators { get; set; } = [];

    public Extent At { get; set; }

    public int Size { get; set; }
}
