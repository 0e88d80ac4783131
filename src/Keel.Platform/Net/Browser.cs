using Keel.Platform.Processes;

namespace Keel.Platform.Net;

public static class Browser
{
    /// <summary>Shows a page in the user's browser, if there is one.</summary>
    public static void Open(Uri address, Variables variables)
    {
        var name = variables["BROWSER"] ?? ((variables["DISPLAY"] ?? variables["WAYLAND_DISPLAY"]) is null ? null : "xdg-open");
        if (name is not null && (Path.IsPathRooted(name) ? name : variables.FindProgram(name)) is { } program && File.Exists(program))
        {
            _ = new ChildProcess(new ProcessSpec([program, address.AbsoluteUri], "/", variables.All), _ => { });
        }
    }
}
