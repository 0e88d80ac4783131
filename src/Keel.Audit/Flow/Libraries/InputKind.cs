namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// Where untrusted data comes from. Apart from <see cref="Parameter"/>, the kinds are listed from the least to the most
/// dangerous.
/// </summary>
internal enum InputKind
{
    /// <summary>Not input, but data that must not get out. It is followed in the same way.</summary>
    Sensitive,

    /// <summary>Command-line arguments, the environment, files and stored data.</summary>
    Local,

    /// <summary>A parameter that code outside the project may fill.</summary>
    Caller,

    /// <summary>Data that outsiders may fill, such as another service's reply or an archive entry's name.</summary>
    Open,

    /// <summary>Remote input to a handler that only administrators may call.</summary>
    Privileged,

    /// <summary>Whatever another machine sends, such as the parts of a web request.</summary>
    Remote,

    /// <summary>A placeholder for whatever a caller passes, used while a function's summary is computed.</summary>
    Parameter,
}
