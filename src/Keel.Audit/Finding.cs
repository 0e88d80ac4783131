using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit;

/// <param name="Severity">The rule's, or lower in tests and prose and for input that strangers cannot give.</param>
/// <param name="Fingerprint">Stays the same when lines move, and reveals nothing of a secret.</param>
/// <param name="Flow">The way from the source to the sink; empty for a rule without data flow.</param>
public sealed record Finding(Rule Rule, Severity Severity, Place Place, string Fingerprint, IReadOnlyList<FlowStep> Flow);

public sealed record FlowStep(Place Place, string Note);

/// <summary>A stretch of code, and the lines around it with secrets masked. No report sees any other source text.</summary>
/// <param name="Path">Relative to the scanned folder.</param>
/// <param name="End">Just past the last character.</param>
public sealed record Place(string Path, TextPosition Start, TextPosition End, IReadOnlyList<FrameLine> Frame)
{
    public FrameLine FirstLine => Frame.First(line => line.Number == Start.Line);
}

/// <param name="MarkStart">Where in <paramref name="Text"/> the finding's part of this line begins.</param>
/// <param name="MarkLength">0 for a line of context.</param>
public sealed record FrameLine(int Number, string Text, int MarkStart, int MarkLength);
