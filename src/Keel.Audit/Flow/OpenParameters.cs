namespace Keel.Audit.Flow;

/// <summary>Which functions are analysed with open input in their parameters.</summary>
internal enum OpenParameters
{
    /// <summary>
    /// Those that the package exports, that a library is handed, or that nothing in the project calls.
    /// </summary>
    OfEntryPoints,

    /// <summary>Every public function, for a file that is audited without the files that may call it.</summary>
    OfPublicFunctions,

    /// <summary>None, for a snippet that stands for no project.</summary>
    None,
}
