using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Flow.Solving;

/// <summary>What a solver is given besides the code of one language.</summary>
internal sealed record SolverOptions
{
    public required Dialect Dialect { get; init; }

    public required Library Library { get; init; }

    public required SinkKinds SinkKinds { get; init; }

    public required ConfigValues Settings { get; init; }

    public required SessionValues Session { get; init; }

    public required TemplateStore Templates { get; init; }

    public OpenParameters OpenParameters { get; init; }

    public CancellationToken Cancel { get; init; }
}
