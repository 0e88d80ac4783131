namespace Keel.Audit.Matching.Settings;

/// <summary>Ports as firewalls write them: <c>22</c>, <c>20-25</c>, or <c>*</c> for all.</summary>
internal static class PortRange
{
    public static bool IncludesAny(string range, int[] ports)
    {
        if (range == "*")
        {
            return true;
        }

        var bounds = range.Split('-');
        if (!int.TryParse(bounds[0], out var first) || !int.TryParse(bounds[^1], out var last))
        {
            return false;
        }

        return Array.Exists(ports, port => first <= port && port <= last);
    }
}
