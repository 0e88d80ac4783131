namespace Keel.Audit.Flow.Templates;

/// <summary>Which templates an engine escapes the output of, where a template does not say so itself.</summary>
internal enum EscapingPolicy
{
    Always,
    Never,

    /// <summary>Templates that are given as strings, and files whose last extension is one of HTML or XML.</summary>
    ByExtension,

    /// <summary>Every value is escaped for the place where it stands, so no place is dangerous.</summary>
    ByContext,
}
