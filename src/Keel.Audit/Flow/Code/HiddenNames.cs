namespace Keel.Audit.Flow.Code;

/// <summary>
/// The variables and fields by which a file with <see cref="FileDialect.HasImplicitReceivers"/> tells the solver what
/// its bare names may refer to.
/// </summary>
internal static class HiddenNames
{
    /// <summary>
    /// The receiver of an extension, which is its first parameter, or of a lambda, which gets it as a named argument.
    /// Where neither is in scope, it is the current object.
    /// </summary>
    public const string Receiver = "<receiver>";

    /// <summary>The top-level variable for the class that holds a file's top-level functions and properties.</summary>
    public const string FileClass = "<file>";

    /// <summary>The field for the object that gets the calls which a class does not implement itself.</summary>
    public const string Delegate = "<delegate>";
}
