using Keel.Audit.Discovery;

namespace Keel.Audit.Flow.Code;

/// <summary>
/// The behaviours that may differ between files which are solved together, as Kotlin's and Java's are. They apply to
/// the code in a file, wherever it is called from. All other behaviours are in <see cref="Dialect"/>.
/// </summary>
internal sealed record FileDialect
{
    public static readonly FileDialect Plain = new();

    public static readonly FileDialect WithAccessors = new() { PropertiesCallAccessors = true };

    private static readonly FileDialect Kotlin = new() { HasImplicitReceivers = true, PropertiesCallAccessors = true };

    /// <summary>
    /// A bare name may be a member of the receiver of an enclosing extension or lambda, or a top-level member of
    /// another file. A method may be an extension that is declared outside its class.
    /// </summary>
    public bool HasImplicitReceivers { get; private init; }

    /// <summary>Reading <c>user.name</c> may call <c>getName()</c>, and writing it may call <c>setName()</c>.</summary>
    public bool PropertiesCallAccessors { get; private init; }

    public static FileDialect OfFile(string path) => Language.Detect(path, text: "")?.Name == "kotlin" ? Kotlin : Plain;
}
