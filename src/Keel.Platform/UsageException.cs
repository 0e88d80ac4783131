namespace Keel.Platform;

/// <summary>
/// Reports wrong usage or configuration. The message names the cause and the fix, and Keel exits with code 2.
/// </summary>
public class UsageException(string message) : Exception(message);
