using System.ComponentModel;
using System.Diagnostics;
using Keel.Platform.Processes;

namespace Keel.Platform.Net;

/// <summary>Starts the user's web browser. The variable <c>BROWSER</c> overrides the system's choice.</summary>
public static class Browser
{
    /// <summary>
    /// Shows a page in the browser. It does nothing if there is no browser, as in a session over SSH.
    /// </summary>
    public static void Open(Uri address, Variables variables)
    {
        if (OperatingSystem.IsWindows() && variables["BROWSER"] is null)
        {
            OpenWithWindowsShell(address);
            return;
        }

        var name = variables["BROWSER"] ?? DefaultOpenerProgram(variables);
        if (name is null)
        {
            return;
        }

        var program = Path.IsPathRooted(name) ? name : variables.FindProgram(name);
        if (!File.Exists(program))
        {
            return;
        }

        var spec = new ProcessSpec([program, address.AbsoluteUri], WorkingFolder: "/", variables.All);
        var nullDevice = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        DetachedProcess.Start(spec, logFile: nullDevice);
    }

    /// <summary>The program that opens a URL on Unix, or null if there is no display to show it on.</summary>
    private static string? DefaultOpenerProgram(Variables variables)
    {
        if (OperatingSystem.IsMacOS())
        {
            return "/usr/bin/open";
        }

        var hasDisplay = variables["DISPLAY"] is not null || variables["WAYLAND_DISPLAY"] is not null;
        return hasDisplay ? "xdg-open" : null;
    }

    private static void OpenWithWindowsShell(Uri address)
    {
        try
        {
            var target = address.IsFile ? address.LocalPath : address.AbsoluteUri;
            var process = Process.Start(new ProcessStartInfo(target) { UseShellExecute = true });
            process?.Dispose();
        }
        catch (Win32Exception)
        {
            // No browser is set up. The user can still open the address, which has been printed.
        }
    }
}
