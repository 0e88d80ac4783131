namespace Keel.Audit.Flow.Libraries;

/// <summary>Where untrusted data comes from. The real kinds are listed from the least to the most dangerous.</summary>
internal enum InputKind
{
    /// <summary>Command-line arguments, the environment, files and stored data.</summary>
    Local,

    /// <summary>A parameter, in a file that is audited without its callers.</summary>
    Caller,

    /// <summary>Remote input to a handler that only administrators may call.</summary>
    Privileged,

    /// <summary>Whatever another machine sends, such as the parts of a web request.</summary>
    Remote,

    /// <summary>Not real input. It stands for whatever a caller passes, while a summary is worked out.</summary>
    Parameter,
}
