namespace Keel.Platform;

/// <summary>Wrong usage or configuration. The message names the cause and the fix, and Keel exits with 2.</summary>
public class UsageException(string message) : Exception(message);
