namespace Keel.Audit.Flow.Solving.Models;

/// <summary>How sure it is that outsiders fill a function's parameters.</summary>
internal enum EntryKind
{
    /// <summary>
    /// Nothing in the project calls the function. Its caller may be outside, but may also be a template or a container
    /// of services, so its input is followed only a short way.
    /// </summary>
    Uncalled,

    /// <summary>A package exports the function, or an annotation registers it with a library.</summary>
    Offered,
}
