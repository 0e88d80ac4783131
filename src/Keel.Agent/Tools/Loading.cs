namespace Keel.Agent.Tools;

/// <summary>When requests to the model carry a tool's definition.</summary>
public enum Loading
{
    Always,

    /// <summary>Once the model has loaded it with ToolSearch.</summary>
    OnDemand,

    /// <summary>
    /// Always, unless all such tools together would take too much of the context window. Then on demand.
    /// </summary>
    IfThereIsRoom,
}
