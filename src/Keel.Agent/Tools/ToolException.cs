namespace Keel.Agent.Tools;

/// <summary>A call that cannot be carried out. The message tells the model how to correct it.</summary>
public sealed class ToolException(string message) : Exception(message);
