using System.ComponentModel;
using System.Diagnostics;
using Keel.Platform.Processes;

namespace Keel.Platform.Net;

public static class Browser
{
    /// <summary>Shows a page in the user's browser, if there is one.</summary>
    public static void Open(Uri address, Variables variables)
    {
        if (OperatingSystem.IsWindows() && variables["BROWSER"] is null)
        {
            OpenOnWindows(address);
            return;
        }

        var name = variables["BROWSER"]
            ?? (
                OperatingSystem.IsMacOS() ? "/usr/bin/open"
                : (variables["DISPLAY"] ?? variables["WAYLAND_DISPLAY"]) is null ? null
                : "xdg-open"
            );
        if (
            name is not null
            && (Path.IsPathRooted(name) ? name : variables.FindProgram(name)) is { } program
            && File.Exists(program)
        )
        {
            Detached.Start(
                new ProcessSpec([program, address.AbsoluteUri], "/", variables.All),
                OperatingSystem.IsWindows() ? "NUL" : "/dev/null"
            );
        }
    }

    private static void OpenOnWindows(Uri address)
    {
        try
        {
            Process
                .Start(
                    new ProcessStartInfo(address.IsFile ? address.LocalPath : address.AbsoluteUri)
                    {
                        UseShellExecute = true,
                    }
                )
                ?.Dispose();
        }
        catch (Win32Exception)
        {
            // No browser is set up, and the address has been printed.
        }
    }
}
